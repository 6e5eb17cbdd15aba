-- The same maps as Data.Map.Lazy, with operations that evaluate each value that they store.
module Data.Map.Strict
  ( module Shared, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith, intersectionWithKey
  , mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  ) where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import qualified Data.List as List
import qualified Data.Map.Lazy as Lazy
import Data.Map.Lazy as Shared hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith, intersectionWithKey
  , mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey )
import Purec.Map (Map (..), balance)
import Purec.Set (Set)

-- For operations whose values are all new.
evaluated :: Map k a -> Map k a
evaluated table = foldl' (\_ a -> a `seq` ()) () table `seq` table

present :: Maybe a -> Maybe a
present entry = case entry of
  Just !_ -> entry
  Nothing -> Nothing

singleton :: k -> a -> Map k a
singleton k !a = Lazy.singleton k a

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f set = evaluated (Lazy.fromSet f set)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Lazy.fromList [entry | entry@(_, !_) <- entries]

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = List.foldl' (\done (k, a) -> insertWith f k a done) Leaf entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = List.foldl' (\done (k, a) -> insertWith (f k) k a done) Leaf entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = evaluated (Lazy.fromAscList entries)
fromDescList entries = evaluated (Lazy.fromDescList entries)

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = evaluated (Lazy.fromAscListWith f entries)
fromDescListWith f entries = evaluated (Lazy.fromDescListWith f entries)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = evaluated (Lazy.fromAscListWithKey f entries)
fromDescListWithKey f entries = evaluated (Lazy.fromDescListWithKey f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = evaluated (Lazy.fromDistinctAscList entries)
fromDistinctDescList entries = evaluated (Lazy.fromDistinctDescList entries)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k !a table = Lazy.insert k a table

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new b Leaf = singleton new b
insertWith f new b (Node count k a left right) = case compare new k of
  LT -> balance k a (insertWith f new b left) right
  GT -> balance k a left (insertWith f new b right)
  EQ -> let !both = f b a in Node count new both left right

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
  EQ -> let !b = f k a in Node count k b left right

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f k table = Lazy.update (present . f) k table

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k table = update (f k) k table

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k table = Lazy.updateLookupWithKey (\j a -> present (f j a)) k table

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f k table = Lazy.alter (present . f) k table

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k table = Lazy.alterF (fmap present . f) k table

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f first second = unionWithKey (\_ a b -> f a b) first second

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f first second = Lazy.mergeWithKey (\k a b -> Just $! f k a b) id id first second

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
mergeWithKey both onlyFirst onlySecond first second =
  Lazy.mergeWithKey (\k a b -> present (both k a b)) onlyFirst onlySecond first second

map :: (a -> b) -> Map k a -> Map k b
map f table = mapWithKey (\_ a -> f a) table

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count k a left right) = let !b = f k a in Node count k b (mapWithKey f left) (mapWithKey f right)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f table = fmap evaluated (Lazy.traverseWithKey f table)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f table = fmap evaluated (Lazy.traverseMaybeWithKey f table)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start table = fmap evaluated (Lazy.mapAccum f start table)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start table = fmap evaluated (Lazy.mapAccumWithKey f start table)
mapAccumRWithKey f start table = fmap evaluated (Lazy.mapAccumRWithKey f start table)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith f rename table = fromListWith f [(rename k, a) | (k, a) <- toList table]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f table = mapMaybeWithKey (\_ a -> f a) table

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f table = Lazy.mapMaybeWithKey (\k a -> present (f k a)) table

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f table = mapEitherWithKey (\_ a -> f a) table

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f table = Lazy.mapEitherWithKey (\k a -> either (Left $!) (Right $!) (f k a)) table

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f position table = Lazy.updateAt (\k a -> present (f k a)) position table

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f table = Lazy.updateMin (present . f) table
updateMax f table = Lazy.updateMax (present . f) table

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f table = Lazy.updateMinWithKey (\k a -> present (f k a)) table
updateMaxWithKey f table = Lazy.updateMaxWithKey (\k a -> present (f k a)) table
