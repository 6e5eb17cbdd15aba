{-# LANGUAGE GeneralizedNewtypeDeriving #-}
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

newtype Word32 = Word32 Int deriving (Eq, Ord, Real)

instance Narrow Word32 where
  widen (Word32 n) = n
  narrow n = Word32 (n `intAnd` 0xffffffff)

instance Bounded Word32 where
  minBound = Word32 0
  maxBound = Word32 4294967295

instance Num Word32 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Word32 where
  quot a b = Word32 (widen a `quot` widen b)
  div a b = quot a b
  rem a b = Word32 (widen a `rem` widen b)
  mod a b = Word32 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Word32 where
  toEnum n = fitting "Word32" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Word32 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Word32 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Word32 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Word32 where
  a .&. b = Word32 (widen a .&. widen b)
  a .|. b = Word32 (widen a .|. widen b)
  xor a b = Word32 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Word32 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 32 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 32 && testBit (widen a) position
  popCount a = popCount (lowBits 32 (widen a))
  zeroBits = Word32 0
  bitSizeMaybe _ = Just 32
  isSigned _ = False

instance FiniteBits Word32 where
  finiteBitSize _ = 32
  countLeadingZeros a = countLeadingZeros (lowBits 32 (widen a)) - 32
  countTrailingZeros a = min 32 (countTrailingZeros (widen a))

newtype Word16 = Word16 Int deriving (Eq, Ord, Real)

instance Narrow Word16 where
  widen (Word16 n) = n
  narrow n = Word16 (n `intAnd` 0xffff)

instance Bounded Word16 where
  minBound = Word16 0
  maxBound = Word16 65535

instance Num Word16 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Word16 where
  quot a b = Word16 (widen a `quot` widen b)
  div a b = quot a b
  rem a b = Word16 (widen a `rem` widen b)
  mod a b = Word16 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Word16 where
  toEnum n = fitting "Word16" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Word16 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Word16 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Word16 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Word16 where
  a .&. b = Word16 (widen a .&. widen b)
  a .|. b = Word16 (widen a .|. widen b)
  xor a b = Word16 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Word16 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 16 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 16 && testBit (widen a) position
  popCount a = popCount (lowBits 16 (widen a))
  zeroBits = Word16 0
  bitSizeMaybe _ = Just 16
  isSigned _ = False

instance FiniteBits Word16 where
  finiteBitSize _ = 16
  countLeadingZeros a = countLeadingZeros (lowBits 16 (widen a)) - 48
  countTrailingZeros a = min 16 (countTrailingZeros (widen a))

newtype Word8 = Word8 Int deriving (Eq, Ord, Real)

instance Narrow Word8 where
  widen (Word8 n) = n
  narrow n = Word8 (n `intAnd` 0xff)

instance Bounded Word8 where
  minBound = Word8 0
  maxBound = Word8 255

instance Num Word8 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Word8 where
  quot a b = Word8 (widen a `quot` widen b)
  div a b = quot a b
  rem a b = Word8 (widen a `rem` widen b)
  mod a b = Word8 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Word8 where
  toEnum n = fitting "Word8" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Word8 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Word8 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Word8 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Word8 where
  a .&. b = Word8 (widen a .&. widen b)
  a .|. b = Word8 (widen a .|. widen b)
  xor a b = Word8 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Word8 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 8 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 8 && testBit (widen a) position
  popCount a = popCount (lowBits 8 (widen a))
  zeroBits = Word8 0
  bitSizeMaybe _ = Just 8
  isSigned _ = False

instance FiniteBits Word8 where
  finiteBitSize _ = 8
  countLeadingZeros a = countLeadingZeros (lowBits 8 (widen a)) - 56
  countTrailingZeros a = min 8 (countTrailingZeros (widen a))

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
