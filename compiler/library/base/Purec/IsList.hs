-- What the syntax of lists means with OverloadedLists.
module Purec.IsList (IsList (..)) where

import Purec.Base (NonEmpty (..))

class IsList l where
  type Item l
  fromList :: [Item l] -> l
  fromListN :: Int -> [Item l] -> l
  toList :: l -> [Item l]
  fromListN _ items = fromList items

-- The view of a list pattern, under a name that `Foldable` does not have.
toListOf :: IsList l => l -> [Item l]
toListOf = toList

instance IsList [a] where
  type Item [a] = a
  fromList items = items
  toList items = items

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList (first : rest) = first :| rest
  fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
  toList (first :| rest) = first : rest
