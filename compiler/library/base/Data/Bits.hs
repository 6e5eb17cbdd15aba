-- Integers as sequences of bits, in two's complement.
module Data.Bits (Bits (..), FiniteBits (..), toIntegralSized, bitDefault, testBitDefault, popCountDefault, (.^.), (.>>.), (.<<.), oneBits) where

import Purec.Base

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

foreign import primitive "UnsignedShiftRight" intShiftInZeros :: Int -> Int -> Int
foreign import primitive "WordPopCount" intPopCount :: Int -> Int
foreign import primitive "WordTrailingZeros" intTrailingZeros :: Int -> Int
foreign import primitive "IntegerAnd" integerAnd :: Integer -> Integer -> Integer
foreign import primitive "IntegerOr" integerOr :: Integer -> Integer -> Integer
foreign import primitive "IntegerXor" integerXor :: Integer -> Integer -> Integer
foreign import primitive "IntegerBit" integerBit :: Integer -> Int -> Int
foreign import primitive "IntegerPopCount" magnitudePopCount :: Integer -> Int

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
negativeShift = failWith overflowMessage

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

-- Numbers that fit a word do not go to the runtime.
instance Bits Integer where
  a .&. b = bitwise intAnd integerAnd a b
  a .|. b = bitwise intOr integerOr a b
  xor a b = bitwise intXor integerXor a b
  complement a = -1 - a
  shiftL !a by
    | by < 0 = negativeShift
    | by < 62 = a * intToInteger (1 `intShiftLeft` by)
    | otherwise = integerShiftLeft a by
  shiftR !a by
    | by < 0 = negativeShift
    | isSmall a = intToInteger (shiftR (integerToInt a) by)
    | otherwise = integerShiftRight a by
  rotate a by = shift a by
  zeroBits = 0
  bit position = shiftL 1 position
  testBit a position = if isSmall a && isShiftCount position then testBit (integerToInt a) position else integerBit a position /= 0
  popCount a = if a < 0 then negate (magnitudePopCount a) else magnitudePopCount a
  bitSizeMaybe _ = Nothing
  isSigned _ = True

bitwise :: (Int -> Int -> Int) -> (Integer -> Integer -> Integer) -> Integer -> Integer -> Integer
bitwise small large a b = if isSmall a && isSmall b then intToInteger (small (integerToInt a) (integerToInt b)) else large a b

infixl 6 .^.
infixl 8 .>>., .<<.

(.^.) :: Bits a => a -> a -> a
(.^.) = xor

(.>>.), (.<<.) :: Bits a => a -> Int -> a
(.>>.) = shiftR
(.<<.) = shiftL

oneBits :: FiniteBits a => a
oneBits = complement zeroBits
