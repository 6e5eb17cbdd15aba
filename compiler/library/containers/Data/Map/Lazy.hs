-- Ordered maps with lazy values.
module Data.Map.Lazy
  ( Map, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , delete, adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , union, unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith, differenceWithKey
  , intersection, intersectionWith, intersectionWithKey, disjoint, compose, mergeWithKey
  , map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeys, mapKeysWith, mapKeysMonotonic
  , foldr, foldl, foldrWithKey, foldlWithKey, foldMapWithKey, foldr', foldl', foldrWithKey', foldlWithKey'
  , elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey
  , takeWhileAntitone, dropWhileAntitone, spanAntitone, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , split, splitLookup, isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  , lookupIndex, findIndex, elemAt, updateAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , updateMin, updateMax, updateMinWithKey, updateMaxWithKey, minView, maxView, minViewWithKey, maxViewWithKey, valid
  ) where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import qualified Data.List as List
import Purec.Map
import qualified Purec.Set as Set

singleton :: k -> a -> Map k a
singleton k a = Node 1 k a Leaf Leaf

fromSet :: (k -> a) -> Set.Set k -> Map k a
fromSet _ Set.Leaf = Leaf
fromSet f (Set.Node count k left right) = Node count k (f k) (fromSet f left) (fromSet f right)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = placeAll entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = List.foldl' (\done (k, a) -> insertWith f k a done) Leaf entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = List.foldl' (\done (k, a) -> insertWith (f k) k a done) Leaf entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWith const entries
fromDescList entries = fromDescListWith const entries

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (const f) entries
fromDescListWith f entries = fromDescListWithKey (const f) entries

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = fromDistinctAscList (distinct f entries)
fromDescListWithKey f entries = fromDistinctDescList (distinct f entries)

distinct :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
distinct f (entry@(j, earlier) : rest@((k, later) : others))
  | j == k = distinct f ((k, f k later earlier) : others)
  | otherwise = entry : distinct f rest
distinct _ short = short

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = case build (length entries) entries of Built table _ -> table
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k a table = place k a table

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new b Leaf = singleton new b
insertWith f new b (Node count k a left right) = case compare new k of
  LT -> balance k a (insertWith f new b left) right
  GT -> balance k a left (insertWith f new b right)
  EQ -> Node count new (f b a) left right

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k a table = insertWith (f k) k a table

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k a table = let { !old = lookup k table; !new = insertWithKey f k a table } in (old, new)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f k table = adjustWithKey (\_ a -> f a) k table

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Leaf = Leaf
adjustWithKey f wanted (Node count k a left right) = case compare wanted k of
  LT -> Node count k a (adjustWithKey f wanted left) right
  GT -> Node count k a left (adjustWithKey f wanted right)
  EQ -> Node count k (f k a) left right

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f k table = alter (>>= f) k table

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k table = update (f k) k table

-- Gives the new value, or the old one if the entry is deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k table = let !new = updateWithKey f k table in (maybe (lookup k table) Just (lookup k new), new)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !wanted Leaf = maybe Leaf (singleton wanted) (f Nothing)
alter f wanted (Node count k a left right) = case compare wanted k of
  LT -> balance k a (alter f wanted left) right
  GT -> balance k a left (alter f wanted right)
  EQ -> maybe (append left right) (\b -> Node count k b left right) (f (Just a))

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k table = fmap (\entry -> alter (const entry) k table) (f (lookup k table))

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f first second = unionWithKey (\_ a b -> f a b) first second

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f first second = combine (\k a b -> Just (f k a b)) id id first second

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith f tables = List.foldl' (unionWith f) Leaf tables

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f first second = differenceWithKey (const f) first second

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f first second = mergeWithKey f id (const Leaf) first second

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f first second = intersectionWithKey (\_ a b -> f a b) first second

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f first second = mergeWithKey (\k a b -> Just (f k a b)) (const Leaf) (const Leaf) first second

mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond first second = combine both onlyFirst onlySecond first second

map :: (a -> b) -> Map k a -> Map k b
map f table = mapWithKey (\_ a -> f a) table

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count k a left right) = Node count k (f k a) (mapWithKey f left) (mapWithKey f right)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f table = walk f table

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f table = fmap (mapMaybe id) (walk f table)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start table = mapAccumWithKey (\s _ a -> f s a) start table

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start table = fmap fromDistinctAscList (List.mapAccumL (keyed f) start (toList table))
mapAccumRWithKey f start table = fmap fromDistinctAscList (List.mapAccumR (keyed f) start (toList table))

keyed :: (s -> k -> a -> (s, b)) -> s -> (k, a) -> (s, (k, b))
keyed f s (k, a) = let (next, b) = f s k a in (next, (k, b))

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith f rename table = fromListWith f [(rename k, a) | (k, a) <- toList table]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f table = mapMaybeWithKey (\_ a -> f a) table

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f table = sift f table

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f table = mapEitherWithKey (\_ a -> f a) table

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f table = separate f table

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f position table = reviseAt f position table

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f table = updateMinWithKey (const f) table
updateMax f table = updateMaxWithKey (const f) table

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f table = if null table then Leaf else updateAt f 0 table
updateMaxWithKey f table = if null table then Leaf else updateAt f (size table - 1) table
