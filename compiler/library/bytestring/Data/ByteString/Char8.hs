{-# LANGUAGE NoImplicitPrelude #-}
-- Strict strings of bytes, as Latin-1.
module Data.ByteString.Char8
  ( ByteString, (!?), all, any, append, appendFile, break, breakEnd, breakSubstring, concat, concatMap, cons, copy
  , count, drop, dropEnd, dropSpace, dropWhile, dropWhileEnd, elem, elemIndex, elemIndexEnd, elemIndices, empty, filter
  , find, findIndex, findIndices, findSubstring, findSubstrings, foldl, foldl', foldl1, foldl1', foldr, foldr', foldr1
  , foldr1', fromStrict, getContents, getLine, group, groupBy, hGet, hGetContents, hGetLine, hGetNonBlocking, hGetSome
  , hPut, hPutNonBlocking, hPutStr, hPutStrLn, head, index, indexMaybe, init, inits, interact, intercalate, intersperse
  , isInfixOf, isPrefixOf, isSuffixOf, last, length, lines, map, mapAccumL, mapAccumR, maximum, minimum, notElem, null
  , pack, packCString, packCStringLen, partition, putStr, putStrLn, readFile, readInt, readInteger, replicate, reverse
  , scanl, scanl1, scanr, scanr1, singleton, snoc, sort, span, spanEnd, split, splitAt, splitWith, strip, stripPrefix
  , stripSuffix, tail, tails, take, takeEnd, takeWhile, takeWhileEnd, toStrict, transpose, uncons, unfoldr, unfoldrN
  , unlines, unpack, unsnoc, unwords, unzip, useAsCString, useAsCStringLen, words, writeFile, zip, zipWith
  ) where

import Purec.ByteString
import Purec.ByteString.Characters
import Purec.ByteString.Foreign
import Purec.ByteString.Lazy (fromStrict, toStrict)
import Purec.ByteString.Words ()
