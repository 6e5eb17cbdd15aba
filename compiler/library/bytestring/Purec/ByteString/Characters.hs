{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Strict byte strings as Latin-1.
module Purec.ByteString.Characters where

import qualified Data.List as L
import Purec.Base (IsString (..), intAnd, isDigit, ord, unsafeChr)
import Purec.ByteString
import Purec.Packed
import Purec.Plain

#define PACKED ByteString
#define ELEMENT Char
#define WIDEST 1
#include "Purec/Packed/Elements.inc"
#include "Purec/Packed/Positions.inc"
#include "Purec/Packed/Lines.inc"
#include "Purec/Packed/Characters.inc"

at :: Bytes -> Int -> Char
at bytes index = unsafeChr (byteAt bytes index)

code :: Char -> Int
code c = ord c `intAnd` 255

isBlank :: Char -> Bool
isBlank c = c == ' ' || '\t' <= c && c <= '\r' || c == '\xa0'

dropSpace :: ByteString -> ByteString
dropSpace part = dropWhile isBlank part

signedBy :: Num a => (ByteString -> a) -> ByteString -> Maybe (a, ByteString)
signedBy value part@(ByteString bytes start end) = case span isDigit (if sign == '-' || sign == '+' then tail part else part) of
  (!digits, !rest)
    | null digits -> Nothing
    | otherwise -> let !n = if sign == '-' then negate (value digits) else value digits in Just (n, rest)
  where !sign = if start < end then at bytes start else ' '

wrappingValue :: ByteString -> Int
wrappingValue digits = foldl' (\n c -> 10 * n + (ord c - 48)) 0 digits

-- By halves, so that a long number takes few long multiplications.
exactValue :: ByteString -> Integer
exactValue digits
  | length digits <= 18 = toInteger (wrappingValue digits)
  | otherwise = case splitAt (length digits `quot` 2) digits of (high, low) -> exactValue high * 10 ^ length low + exactValue low

readInt :: ByteString -> Maybe (Int, ByteString)
readInt part = signedBy wrappingValue part

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger part = signedBy exactValue part
