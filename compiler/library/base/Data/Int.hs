{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Signed integers of fixed sizes. A narrow one is an Int that is kept within its range.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Purec.Base
import Purec.Narrow

newtype Int64 = Int64 Int deriving (Eq, Ord, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits)

instance Show Int64 where
  showsPrec precedence (Int64 n) = showsPrec precedence n

instance Read Int64 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

newtype Int32 = Int32 Int deriving (Eq, Ord, Real)

instance Narrow Int32 where
  widen (Int32 n) = n
  narrow n = Int32 (n `intShiftLeft` 32 `intShiftRight` 32)

instance Bounded Int32 where
  minBound = Int32 (-2147483648)
  maxBound = Int32 2147483647

instance Num Int32 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Int32 where
  quot a b = if b == -1 && a == minBound then overflow else Int32 (widen a `quot` widen b)
  div a b = if b == -1 && a == minBound then overflow else Int32 (widen a `div` widen b)
  rem a b = Int32 (widen a `rem` widen b)
  mod a b = Int32 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Int32 where
  toEnum n = fitting "Int32" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Int32 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Int32 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Int32 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Int32 where
  a .&. b = Int32 (widen a .&. widen b)
  a .|. b = Int32 (widen a .|. widen b)
  xor a b = Int32 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Int32 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 32 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 32 && testBit (widen a) position
  popCount a = popCount (lowBits 32 (widen a))
  zeroBits = Int32 0
  bitSizeMaybe _ = Just 32
  isSigned _ = True

instance FiniteBits Int32 where
  finiteBitSize _ = 32
  countLeadingZeros a = countLeadingZeros (lowBits 32 (widen a)) - 32
  countTrailingZeros a = min 32 (countTrailingZeros (widen a))

newtype Int16 = Int16 Int deriving (Eq, Ord, Real)

instance Narrow Int16 where
  widen (Int16 n) = n
  narrow n = Int16 (n `intShiftLeft` 48 `intShiftRight` 48)

instance Bounded Int16 where
  minBound = Int16 (-32768)
  maxBound = Int16 32767

instance Num Int16 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Int16 where
  quot a b = if b == -1 && a == minBound then overflow else Int16 (widen a `quot` widen b)
  div a b = if b == -1 && a == minBound then overflow else Int16 (widen a `div` widen b)
  rem a b = Int16 (widen a `rem` widen b)
  mod a b = Int16 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Int16 where
  toEnum n = fitting "Int16" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Int16 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Int16 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Int16 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Int16 where
  a .&. b = Int16 (widen a .&. widen b)
  a .|. b = Int16 (widen a .|. widen b)
  xor a b = Int16 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Int16 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 16 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 16 && testBit (widen a) position
  popCount a = popCount (lowBits 16 (widen a))
  zeroBits = Int16 0
  bitSizeMaybe _ = Just 16
  isSigned _ = True

instance FiniteBits Int16 where
  finiteBitSize _ = 16
  countLeadingZeros a = countLeadingZeros (lowBits 16 (widen a)) - 48
  countTrailingZeros a = min 16 (countTrailingZeros (widen a))

newtype Int8 = Int8 Int deriving (Eq, Ord, Real)

instance Narrow Int8 where
  widen (Int8 n) = n
  narrow n = Int8 (n `intShiftLeft` 56 `intShiftRight` 56)

instance Bounded Int8 where
  minBound = Int8 (-128)
  maxBound = Int8 127

instance Num Int8 where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = narrow (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral Int8 where
  quot a b = if b == -1 && a == minBound then overflow else Int8 (widen a `quot` widen b)
  div a b = if b == -1 && a == minBound then overflow else Int8 (widen a `div` widen b)
  rem a b = Int8 (widen a `rem` widen b)
  mod a b = Int8 (widen a `mod` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum Int8 where
  toEnum n = fitting "Int8" n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

instance Ix Int8 where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show Int8 where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read Int8 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits Int8 where
  a .&. b = Int8 (widen a .&. widen b)
  a .|. b = Int8 (widen a .|. widen b)
  xor a b = Int8 (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = Int8 (shiftR (widen a) by)
  rotate a by = narrow (rotateWithin 8 (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < 8 && testBit (widen a) position
  popCount a = popCount (lowBits 8 (widen a))
  zeroBits = Int8 0
  bitSizeMaybe _ = Just 8
  isSigned _ = True

instance FiniteBits Int8 where
  finiteBitSize _ = 8
  countLeadingZeros a = countLeadingZeros (lowBits 8 (widen a)) - 56
  countTrailingZeros a = min 8 (countTrailingZeros (widen a))
