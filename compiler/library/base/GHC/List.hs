{-# LANGUAGE NoImplicitPrelude #-}
-- The Prelude's functions on lists, with the folds for lists alone.
module GHC.List
  ( module Data.List, foldr, foldl, foldl', foldr1, foldl1, null, length, elem, notElem, sum, product, maximum, minimum
  , and, or, any, all, concat, concatMap, errorEmptyList
  ) where

import Data.List
  ( break, cycle, drop, dropWhile, filter, foldl1', head, init, iterate, iterate', last, lookup, map, repeat, replicate, reverse
  , scanl, scanl', scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, uncons, unzip, unzip3, zip, zip3, zipWith
  , zipWith3, (!!), (++)
  )
import qualified Data.Foldable as F
import Purec.Plain

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = F.foldr

foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl = F.foldl
foldl' = F.foldl'

foldr1, foldl1 :: (a -> a -> a) -> [a] -> a
foldr1 = F.foldr1
foldl1 = F.foldl1

null :: [a] -> Bool
null = F.null

length :: [a] -> Int
length = F.length

infix 4 `elem`, `notElem`

elem, notElem :: Eq a => a -> [a] -> Bool
elem = F.elem
notElem = F.notElem

sum, product :: Num a => [a] -> a
sum = F.sum
product = F.product

maximum, minimum :: Ord a => [a] -> a
maximum = F.maximum
minimum = F.minimum

and, or :: [Bool] -> Bool
and = F.and
or = F.or

any, all :: (a -> Bool) -> [a] -> Bool
any = F.any
all = F.all

concat :: [[a]] -> [a]
concat = F.concat

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap = F.concatMap

errorEmptyList :: String -> a
errorEmptyList name = errorWithoutStackTrace ("Prelude." ++ name ++ ": empty list")
