-- Integers as sequences of bits, in two's complement.
module Data.Bits (Bits (..), FiniteBits (..), toIntegralSized, bitDefault, testBitDefault, popCountDefault) where

import Purec.Base

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

foreign import primitive "UnsignedShiftRight" intShiftInZeros :: Int -> Int -> Int
foreign import primitive "WordPopCount" intPopCount :: Int -> Int
foreign import primitive "WordTrailingZeros" intTrailingZeros :: Int -> Int

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift a by = if by >= 0 then shiftL a by else shiftR a (negate by)
  shiftL a by = shift a by
  shiftR a by = shift a (negate by)
  unsafeShiftL a by = shiftL a by
  unsafeShiftR a by = shiftR a by
  rotate a by = if by >= 0 then rotateL a by else rotateR a (negate by)
  rotateL a by = rotate a by
  rotateR a by = rotate a (negate by)
  zeroBits = clearBit (bit 0) 0
  setBit a position = a .|. bit position
  clearBit a position = a .&. complement (bit position)
  complementBit a position = a `xor` bit position
  bitSize a = maybe (error "Data.Bits.bitSize: the type has no fixed size") id (bitSizeMaybe a)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros a = length (takeWhile (not . testBit a) (reverse [0 .. finiteBitSize a - 1]))
  countTrailingZeros a = length (takeWhile (not . testBit a) [0 .. finiteBitSize a - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = shiftL 1 position

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault a position = a .&. bit position /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault a = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) a))

toIntegralSized :: (Integral a, Integral b) => a -> Maybe b
toIntegralSized a = let b = fromIntegral a in if toInteger b == toInteger a then Just b else Nothing

negativeShift :: a
negativeShift = error "arithmetic overflow"

isShiftCount :: Int -> Bool
isShiftCount by = intToWord by < 64

instance Bits Int where
  (.&.) = intAnd
  (.|.) = intOr
  xor = intXor
  complement a = intXor a (-1)
  shiftL !a by = if isShiftCount by then intShiftLeft a by else if by < 0 then negativeShift else 0
  shiftR !a by = if isShiftCount by then intShiftRight a by else if by < 0 then negativeShift else intShiftRight a 63
  unsafeShiftL = intShiftLeft
  unsafeShiftR = intShiftRight
  rotate a by = intShiftLeft a by `intOr` intShiftInZeros a (negate by)
  zeroBits = 0
  bit position = shiftL 1 position
  testBit a position = a .&. bit position /= 0
  popCount = intPopCount
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = intLeadingZeros
  countTrailingZeros = intTrailingZeros

instance Bits Word where
  a .&. b = intToWord (wordToInt a .&. wordToInt b)
  a .|. b = intToWord (wordToInt a .|. wordToInt b)
  xor a b = intToWord (wordToInt a `xor` wordToInt b)
  complement a = intToWord (complement (wordToInt a))
  shiftL a by = intToWord (shiftL (wordToInt a) by)
  shiftR !a by = if isShiftCount by then unsafeShiftR a by else if by < 0 then negativeShift else 0
  unsafeShiftL a by = intToWord (intShiftLeft (wordToInt a) by)
  unsafeShiftR a by = intToWord (intShiftInZeros (wordToInt a) by)
  rotate a by = intToWord (rotate (wordToInt a) by)
  zeroBits = 0
  bit position = intToWord (bit position)
  testBit a position = testBit (wordToInt a) position
  popCount a = intPopCount (wordToInt a)
  bitSizeMaybe _ = Just 64
  isSigned _ = False

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros a = intLeadingZeros (wordToInt a)
  countTrailingZeros a = intTrailingZeros (wordToInt a)

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement a = not a
  shift a by = a && by == 0
  rotate a _ = a
  bit position = position == 0
  testBit a position = a && position == 0
  popCount a = fromEnum a
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Integer where
  a .&. b = bitwise intAnd a b
  a .|. b = bitwise intOr a b
  xor a b = bitwise intXor a b
  complement a = -1 - a
  shiftL a by = if by < 0 then negativeShift else a * powerOfTwo by
  shiftR a by = if by < 0 then negativeShift else integerDiv a (powerOfTwo by)
  rotate a by = shift a by
  zeroBits = 0
  bit position = shiftL 1 position
  testBit a position = odd (shiftR a position)
  popCount a
    | a < 0 = negate (popCount (negate a))
    | isSmall a = intPopCount (integerToInt a)
    | otherwise = case divMod a (cut a) of (high, low) -> popCount high + popCount low
  bitSizeMaybe _ = Nothing
  isSigned _ = True

-- A power of two that splits a long number's bits into halves, and takes a word from a short one.
cut :: Integer -> Integer
cut a = if abs a < powerOfTwo512 then 0x2000000000000000 else powerOfTwo (bitLength (abs a) `quot` 2)

powerOfTwo512 :: Integer
powerOfTwo512 = powerOfTwo 512

-- Core has no bit operations on unbounded integers, so large ones are split until they are words.
bitwise :: (Int -> Int -> Int) -> Integer -> Integer -> Integer
bitwise operation a b
  | isSmall a && isSmall b = intToInteger (operation (integerToInt a) (integerToInt b))
  | otherwise = bitwise operation highA highB * scale + bitwise operation lowA lowB
  where
    scale = cut (max (abs a) (abs b))
    (highA, lowA) = divMod a scale
    (highB, lowB) = divMod b scale
