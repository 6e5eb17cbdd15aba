{-# LANGUAGE NoImplicitPrelude #-}
-- Lazy strings of bytes.
module Data.ByteString.Lazy
  ( ByteString, (!?), all, any, append, appendFile, break, concat, concatMap, cons, cons', copy, count, cycle, drop
  , dropEnd, dropWhile, dropWhileEnd, elem, elemIndex, elemIndexEnd, elemIndices, empty, filter, find, findIndex
  , findIndexEnd, findIndices, foldl, foldl', foldl1, foldl1', foldlChunks, foldr, foldr1, foldrChunks, fromChunks
  , fromStrict, getContents, group, groupBy, hGet, hGetContents, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr, head
  , index, indexMaybe, init, inits, interact, intercalate, intersperse, isPrefixOf, isSuffixOf, iterate, last, length
  , map, mapAccumL, mapAccumR, maximum, minimum, notElem, null, pack, partition, putStr, putStrLn, readFile, repeat
  , replicate, reverse, scanl, singleton, snoc, span, split, splitAt, splitWith, stripPrefix, stripSuffix, tail, tails
  , take, takeEnd, takeWhile, takeWhileEnd, toChunks, toStrict, transpose, uncons, unfoldr, unpack, unsnoc, unzip
  , writeFile, zip, zipWith
  ) where

import Purec.ByteString.Lazy
import Purec.ByteString.Lazy.Characters ()
import Purec.ByteString.Lazy.Words
