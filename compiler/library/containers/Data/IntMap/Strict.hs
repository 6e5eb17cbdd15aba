-- Data.Map.Strict with Int keys. The signatures fix the type of a key that is a literal.
module Data.IntMap.Strict
  ( module Shared, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromAscListWithKey, fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust
  , adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith
  , differenceWith, differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe
  , mapMaybeWithKey, mapEither, mapEitherWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  ) where

import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Data.IntMap.Lazy as Shared hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey
  , fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateLookupWithKey, alter, alterF, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, traverseWithKey
  , traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey
  , mapEither, mapEitherWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey )
import Data.IntSet (IntSet)
import qualified Data.Map.Strict as Map

singleton :: Key -> a -> IntMap a
singleton = Map.singleton
fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet = Map.fromSet
fromList :: [(Key, a)] -> IntMap a
fromList = Map.fromList
fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith = Map.fromListWith
fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey = Map.fromListWithKey
fromAscList :: [(Key, a)] -> IntMap a
fromAscList = Map.fromAscList
fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith = Map.fromAscListWith
fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey = Map.fromAscListWithKey
fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList = Map.fromDistinctAscList
insert :: Key -> a -> IntMap a -> IntMap a
insert = Map.insert
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith = Map.insertWith
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey = Map.insertWithKey
insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey = Map.insertLookupWithKey
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust = Map.adjust
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey = Map.adjustWithKey
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update = Map.update
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey = Map.updateWithKey
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey = Map.updateLookupWithKey
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter = Map.alter
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF = Map.alterF
unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith = Map.unionWith
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey = Map.unionWithKey
unionsWith :: Foldable t => (a -> a -> a) -> t (IntMap a) -> IntMap a
unionsWith = Map.unionsWith
differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith = Map.differenceWith
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey = Map.differenceWithKey
intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith = Map.intersectionWith
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey = Map.intersectionWithKey
mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey = Map.mergeWithKey
map :: (a -> b) -> IntMap a -> IntMap b
map = Map.map
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey = Map.mapWithKey
traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey = Map.traverseWithKey
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey = Map.traverseMaybeWithKey
mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum = Map.mapAccum
mapAccumWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey = Map.mapAccumWithKey
mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumRWithKey = Map.mapAccumRWithKey
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith = Map.mapKeysWith
mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe = Map.mapMaybe
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey = Map.mapMaybeWithKey
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither = Map.mapEither
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey = Map.mapEitherWithKey
updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin = Map.updateMin
updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax = Map.updateMax
updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey = Map.updateMinWithKey
updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey = Map.updateMaxWithKey
