-- Data.Map.Lazy and Data.Map.Strict, from their export lists on.
  ( Map, fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , lookupIndex, findIndex, elemAt, updateAt, deleteAt, take, drop, splitAt, valid,
#include "Purec/Map/Exports.inc"
  ) where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Purec.Accumulate
import qualified Purec.Base as Base
import Purec.Map
import qualified Purec.Set as Set

#include "Purec/Map/Macros.inc"
#include "Purec/Map/Storing.inc"

singleton :: k -> a -> Map k a
singleton k STORED(a) = Node 1 k a Leaf Leaf

fromSet :: (k -> a) -> Set.Set k -> Map k a
fromSet _ Set.Leaf = Leaf
fromSet f (Set.Node count k left right) = let STORED(a) = f k in Node count k a (fromSet f left) (fromSet f right)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = placeAll [entry | entry@(_, STORED(_)) <- entries]

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList entries = fromDescListWith const entries

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f entries = fromDescListWithKey (const f) entries

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f entries = fromDistinctDescList (distinct f entries)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k STORED(a) table = place k a table

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new b Leaf = singleton new b
insertWith f new b (Node count k a left right) = case compare new k of
  LT -> balance k a (insertWith f new b left) right
  GT -> balance k a left (insertWith f new b right)
  EQ -> let STORED(both) = f b a in Node count new both left right

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Leaf = Leaf
adjustWithKey f wanted (Node count k a left right) = case compare wanted k of
  LT -> Node count k a (adjustWithKey f wanted left) right
  GT -> Node count k a left (adjustWithKey f wanted right)
  EQ -> let STORED(new) = f k a in Node count k new left right

-- Gives the new value, or the old one if the entry is deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k table = let !new = updateWithKey f k table in (maybe (lookup k table) Just (lookup k new), new)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !wanted Leaf = maybe Leaf (singleton wanted) (f Nothing)
alter f wanted (Node count k a left right) = case compare wanted k of
  LT -> balance k a (alter f wanted left) right
  GT -> balance k a left (alter f wanted right)
  EQ -> maybe (append left right) (\b -> Node count k b left right) (stored (f (Just a)))

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey _ first Leaf = first
unionWithKey _ Leaf second = second
unionWithKey f (Node _ k a left right) second = case divide k second of
  Split below found above ->
    let { !lower = unionWithKey f left below; !upper = unionWithKey f right above }
    in case found of
      Nothing -> link k a lower upper
      Just b -> let STORED(both) = f k a b in link k both lower upper

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count k a left right) = let STORED(b) = f k a in Node count k b (mapWithKey f left) (mapWithKey f right)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith f rename table = fromListWith f [(rename k, a) | (k, a) <- toList table]

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f position table = reviseAt (\k a -> stored (f k a)) position table
