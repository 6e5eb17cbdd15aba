{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Unsigned integers of fixed sizes. A narrow one is an Int that is kept within its range.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Purec.Base
import Purec.Narrow

newtype Word64 = Word64 Word deriving (Eq, Ord, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits)

instance Show Word64 where
  showsPrec precedence (Word64 n) = showsPrec precedence n

instance Read Word64 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

#define SIGNED 0

newtype Word32 = Word32 Int deriving (Eq, Ord, Real)

#define NARROW Word32
#define NAME "Word32"
#define BITS 32
#include "Purec/Narrow.inc"

newtype Word16 = Word16 Int deriving (Eq, Ord, Real)

#define NARROW Word16
#define NAME "Word16"
#define BITS 16
#include "Purec/Narrow.inc"

newtype Word8 = Word8 Int deriving (Eq, Ord, Real)

#define NARROW Word8
#define NAME "Word8"
#define BITS 8
#include "Purec/Narrow.inc"

-- Swaps each group of bits under a mask with the group above it.
swapped :: Int -> Word64 -> Word64 -> Word64
swapped size mask a = unsafeShiftL (a .&. mask) size .|. unsafeShiftR a size .&. mask

byteSwap64, bitReverse64 :: Word64 -> Word64
byteSwap64 a = swapped 32 0xffffffff (swapped 16 0xffff0000ffff (swapped 8 0xff00ff00ff00ff a))
bitReverse64 a = byteSwap64 (swapped 4 0x0f0f0f0f0f0f0f0f (swapped 2 0x3333333333333333 (swapped 1 0x5555555555555555 a)))

-- Reverses a narrow word as the top of a wide one.
atTop :: (FiniteBits a, Integral a) => (Word64 -> Word64) -> a -> a
atTop reversed a = fromIntegral (reversed (unsafeShiftL (fromIntegral a) (64 - finiteBitSize a)))

byteSwap32, bitReverse32 :: Word32 -> Word32
byteSwap32 a = atTop byteSwap64 a
bitReverse32 a = atTop bitReverse64 a

byteSwap16, bitReverse16 :: Word16 -> Word16
byteSwap16 a = atTop byteSwap64 a
bitReverse16 a = atTop bitReverse64 a

bitReverse8 :: Word8 -> Word8
bitReverse8 a = atTop bitReverse64 a
