-- Removing repeated elements from lists in O(n log n) time. The first of each stays.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

firsts :: (k -> set -> Bool) -> (k -> set -> set) -> (a -> k) -> set -> [a] -> [a]
firsts _ _ _ _ [] = []
firsts member insert key seen (a : as)
  | member k seen = firsts member insert key seen as
  | otherwise = a : firsts member insert key (insert k seen) as
  where k = key a

nubOrd :: Ord a => [a] -> [a]
nubOrd list = nubOrdOn id list

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key list = firsts Set.member Set.insert key Set.empty list

nubInt :: [Int] -> [Int]
nubInt list = nubIntOn id list

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn key list = firsts IntSet.member IntSet.insert key IntSet.empty list
