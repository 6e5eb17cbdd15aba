{-# LANGUAGE CPP #-}
-- Encodings of a fixed or a bounded size.
module Purec.Builder.Prim where

import Data.Int
import Data.Word
import Purec.Base
import Purec.Builder
import Purec.Packed

data FixedPrim a = FixedPrim !Int (a -> Writing)

data BoundedPrim a = BoundedPrim !Int (a -> Writing)

infixl 4 >$<
infixr 5 >*<

class Encoding f where
  (>$<) :: (b -> a) -> f a -> f b
  (>*<) :: f a -> f b -> f (a, b)

#define ENCODING(T) instance Encoding T where { f >$< T size write = T size (write . f); T m first >*< T n second = T (m + n) (\(a, b) buffer used -> first a buffer used >>= second b buffer) }
ENCODING(FixedPrim)
ENCODING(BoundedPrim)

emptyF :: FixedPrim a
emptyF = FixedPrim 0 (\_ _ used -> return used)

emptyB :: BoundedPrim a
emptyB = liftFixedToBounded emptyF

liftFixedToBounded :: FixedPrim a -> BoundedPrim a
liftFixedToBounded (FixedPrim size write) = BoundedPrim size write

eitherB :: BoundedPrim a -> BoundedPrim b -> BoundedPrim (Either a b)
eitherB (BoundedPrim m left) (BoundedPrim n right) = BoundedPrim (max m n) (either left right)

condB :: (a -> Bool) -> BoundedPrim a -> BoundedPrim a -> BoundedPrim a
condB holds yes no = (\a -> if holds a then Left a else Right a) >$< eitherB yes no

primBounded :: BoundedPrim a -> a -> Builder
primBounded (BoundedPrim most write) a = bounded most (\buffer used -> write a buffer used)

primFixed :: FixedPrim a -> a -> Builder
primFixed encoding = primBounded (liftFixedToBounded encoding)

primMapListBounded :: BoundedPrim a -> [a] -> Builder
primMapListBounded (BoundedPrim most write) = listOf most write

primMapListFixed :: FixedPrim a -> [a] -> Builder
primMapListFixed encoding = primMapListBounded (liftFixedToBounded encoding)

-- So many bytes of a number, the low or the high one first.
little, big :: Int -> (a -> Int) -> FixedPrim a
little size bits = FixedPrim size (\a -> writeBytes size 0 8 (bits a))
big size bits = FixedPrim size (\a -> writeBytes size (8 * size - 8) (-8) (bits a))

writeBytes :: Int -> Int -> Int -> Int -> Writing
writeBytes !count !shift !step !n buffer !used
  | count == 0 = return used
  | otherwise = writeByte buffer used (n `intShiftRight` shift) >> writeBytes (count - 1) (shift + step) step n buffer (used + 1)

oneByte :: (a -> Int) -> FixedPrim a
oneByte bits = FixedPrim 1 (\a buffer used -> writeByte buffer used (bits a) >> return (used + 1))

hexFixed :: Int -> (a -> Int) -> FixedPrim a
hexFixed size bits = FixedPrim (2 * size) (\a -> writeUnsigned 16 (2 * size) (intToWord (if size == 8 then bits a else bits a `intAnd` (1 `intShiftLeft` (8 * size) - 1))))

char7, char8 :: FixedPrim Char
char7 = oneByte (\c -> ord c `intAnd` 127)
char8 = oneByte ord

charUtf8 :: BoundedPrim Char
charUtf8 = BoundedPrim 4 (writeUtf8 . ord)

#define BYTE(NAME, T) NAME :: FixedPrim T; NAME = oneByte fromIntegral
#define ORDERED(LE, BE, HOST, T, SIZE, BITS) LE, BE, HOST :: FixedPrim T; LE = little SIZE BITS; BE = big SIZE BITS; HOST = LE
#define HOSTED(NAME, T) NAME :: FixedPrim T; NAME = little 8 fromIntegral
#define HEX_FIXED(NAME, T, SIZE, BITS) NAME :: FixedPrim T; NAME = hexFixed SIZE BITS
#define SIGNED(NAME, T) NAME :: BoundedPrim T; NAME = BoundedPrim 20 (writeDecimal . fromIntegral)
#define UNSIGNED(NAME, T, BASE) NAME :: BoundedPrim T; NAME = BoundedPrim 20 (writeUnsigned BASE 1 . fromIntegral)
#include "Purec/Builder/Numbers.inc"
