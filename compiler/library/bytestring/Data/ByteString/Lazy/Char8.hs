{-# LANGUAGE NoImplicitPrelude #-}
-- Lazy strings of bytes, as Latin-1.
module Data.ByteString.Lazy.Char8
  ( ByteString, (!?), all, any, append, appendFile, break, concat, concatMap, cons, cons', copy, count, cycle, drop
  , dropEnd, dropWhile, dropWhileEnd, elem, elemIndex, elemIndices, empty, filter, find, findIndex, findIndices, foldl
  , foldl', foldl1, foldl1', foldr, foldr1, fromChunks, fromStrict, getContents, group, groupBy, hGet, hGetContents
  , hGetNonBlocking, hPut, hPutNonBlocking, hPutStr, hPutStrLn, head, index, indexMaybe, init, inits, interact
  , intercalate, intersperse, isPrefixOf, isSuffixOf, iterate, last, length, lines, map, mapAccumL, mapAccumR, maximum
  , minimum, notElem, null, pack, partition, putStr, putStrLn, readFile, readInt, readInteger, repeat, replicate
  , reverse, scanl, singleton, snoc, span, split, splitAt, splitWith, stripPrefix, stripSuffix, tail, tails, take
  , takeEnd, takeWhile, takeWhileEnd, toChunks, toStrict, transpose, uncons, unfoldr, unlines, unpack, unsnoc, unwords
  , words, writeFile, zip, zipWith
  ) where

import Purec.ByteString.Lazy
import Purec.ByteString.Lazy.Characters
import Purec.ByteString.Lazy.Words ()
