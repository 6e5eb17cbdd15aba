-- The Prelude without the names that a module of sequences defines for itself.
module Purec.Plain (module Prelude) where

import Prelude hiding
  ( all, and, any, appendFile, break, concat, concatMap, cycle, drop, dropWhile, elem, filter, foldMap, foldl, foldl1, foldr, foldr1
  , getContents, getLine, head, init, interact, iterate, last, length, lines, map, mapM, mapM_, maximum, minimum, notElem, null, or
  , product, putStr, putStrLn, readFile, repeat, replicate, reverse, scanl, scanl1, scanr, scanr1, sequence, sequence_, span
  , splitAt, sum, tail, take, takeWhile, unlines, unwords, unzip, unzip3, words, writeFile, zip, zip3, zipWith, zipWith3
  , enumFromTo, enumFromThenTo, (++)
  )
