{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples #-}
-- GHC's unboxed numbers. Each has the representation of its boxed twin, which the optimiser unboxes.
module Purec.Unlifted
  ( Int (I#), Word (W#), Char (C#), Double (D#), Float (F#), Int#, Word#, Char#, Double#, Float#, Addr#
  , (+#), (-#), (*#), quotInt#, remInt#, divInt#, modInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#
  , uncheckedIShiftRL#, plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor#, uncheckedShiftL#
  , uncheckedShiftRL#, popCnt#, clz#, ctz#, (+##), (-##), (*##), (/##), (**##), negateDouble#, fabsDouble#, sqrtDouble#
  , expDouble#, logDouble#, sinDouble#, cosDouble#, tanDouble#, asinDouble#, acosDouble#, atanDouble#, sinhDouble#
  , coshDouble#, tanhDouble#, ord#, chr#, int2Word#, word2Int#, int2Double#, double2Int#, float2Int#, float2Double#
  , double2Float#, (==#), (/=#), (<#), (<=#), (>#), (>=#), (==##), (/=##), (<##), (<=##), (>##), (>=##), eqWord#
  , neWord#, ltWord#, leWord#, gtWord#, geWord#, eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar#, eqFloat#
  , neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat#, isTrue#, tagToEnum#, negateInt#, notI#, narrow8Int#, narrow16Int#
  , narrow32Int#, not#, narrow8Word#, narrow16Word#, narrow32Word#, quotRemInt#, quotRemWord#, timesWord2#, shiftL#
  , shiftRL#, iShiftL#, iShiftRA#, iShiftRL#, plusFloat#, minusFloat#, timesFloat#, divideFloat#, negateFloat#
  , sqrtFloat#, int2Float#, indexWord8OffAddr#, indexWord16OffAddr#, indexWord32OffAddr#, indexInt8OffAddr#
  , indexInt16OffAddr#, indexInt32OffAddr#, indexCharOffAddr#, plusAddr#, unpackCString#
  ) where

import Purec.Base (Addr#, Bytes, Char#, Double#, Float#, Int#, Word#, bytesDrop)

infixl 6 +#, -#, +##, -##
infixl 7 *#, *##, /##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

foreign import primitive "Cast" boxInt :: Int# -> Int
foreign import primitive "Cast" unboxInt :: Int -> Int#

pattern I# :: Int# -> Int
pattern I# a <- (unboxInt -> !a) where I# a = boxInt a

foreign import primitive "Cast" boxWord :: Word# -> Word
foreign import primitive "Cast" unboxWord :: Word -> Word#

pattern W# :: Word# -> Word
pattern W# a <- (unboxWord -> !a) where W# a = boxWord a

foreign import primitive "Cast" boxChar :: Char# -> Char
foreign import primitive "Cast" unboxChar :: Char -> Char#

pattern C# :: Char# -> Char
pattern C# a <- (unboxChar -> !a) where C# a = boxChar a

foreign import primitive "Cast" boxDouble :: Double# -> Double
foreign import primitive "Cast" unboxDouble :: Double -> Double#

pattern D# :: Double# -> Double
pattern D# a <- (unboxDouble -> !a) where D# a = boxDouble a

foreign import primitive "Cast" boxFloat :: Float# -> Float
foreign import primitive "Cast" unboxFloat :: Float -> Float#

pattern F# :: Float# -> Float
pattern F# a <- (unboxFloat -> !a) where F# a = boxFloat a

foreign import primitive "WordAdd" (+#) :: Int# -> Int# -> Int#
foreign import primitive "WordSub" (-#) :: Int# -> Int# -> Int#
foreign import primitive "WordMul" (*#) :: Int# -> Int# -> Int#
foreign import primitive "WordQuot" quotInt# :: Int# -> Int# -> Int#
foreign import primitive "WordRem" remInt# :: Int# -> Int# -> Int#
foreign import primitive "WordDiv" divInt# :: Int# -> Int# -> Int#
foreign import primitive "WordMod" modInt# :: Int# -> Int# -> Int#
foreign import primitive "WordAnd" andI# :: Int# -> Int# -> Int#
foreign import primitive "WordOr" orI# :: Int# -> Int# -> Int#
foreign import primitive "WordXor" xorI# :: Int# -> Int# -> Int#
foreign import primitive "WordShiftLeft" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import primitive "WordShiftRight" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import primitive "UnsignedShiftRight" uncheckedIShiftRL# :: Int# -> Int# -> Int#

foreign import primitive "WordAdd" plusWord# :: Word# -> Word# -> Word#
foreign import primitive "WordSub" minusWord# :: Word# -> Word# -> Word#
foreign import primitive "WordMul" timesWord# :: Word# -> Word# -> Word#
foreign import primitive "UnsignedQuot" quotWord# :: Word# -> Word# -> Word#
foreign import primitive "UnsignedRem" remWord# :: Word# -> Word# -> Word#
foreign import primitive "WordAnd" and# :: Word# -> Word# -> Word#
foreign import primitive "WordOr" or# :: Word# -> Word# -> Word#
foreign import primitive "WordXor" xor# :: Word# -> Word# -> Word#
foreign import primitive "WordShiftLeft" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import primitive "UnsignedShiftRight" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import primitive "WordPopCount" popCnt# :: Word# -> Word#
foreign import primitive "WordLeadingZeros" clz# :: Word# -> Word#
foreign import primitive "WordTrailingZeros" ctz# :: Word# -> Word#

foreign import primitive "FloatAdd" (+##) :: Double# -> Double# -> Double#
foreign import primitive "FloatSub" (-##) :: Double# -> Double# -> Double#
foreign import primitive "FloatMul" (*##) :: Double# -> Double# -> Double#
foreign import primitive "FloatDiv" (/##) :: Double# -> Double# -> Double#
foreign import primitive "Pow" (**##) :: Double# -> Double# -> Double#
foreign import primitive "FloatNegate" negateDouble# :: Double# -> Double#
foreign import primitive "FloatAbs" fabsDouble# :: Double# -> Double#
foreign import primitive "FloatSqrt" sqrtDouble# :: Double# -> Double#
foreign import primitive "Exp" expDouble# :: Double# -> Double#
foreign import primitive "Log" logDouble# :: Double# -> Double#
foreign import primitive "Sin" sinDouble# :: Double# -> Double#
foreign import primitive "Cos" cosDouble# :: Double# -> Double#
foreign import primitive "Tan" tanDouble# :: Double# -> Double#
foreign import primitive "Asin" asinDouble# :: Double# -> Double#
foreign import primitive "Acos" acosDouble# :: Double# -> Double#
foreign import primitive "Atan" atanDouble# :: Double# -> Double#
foreign import primitive "Sinh" sinhDouble# :: Double# -> Double#
foreign import primitive "Cosh" coshDouble# :: Double# -> Double#
foreign import primitive "Tanh" tanhDouble# :: Double# -> Double#

foreign import primitive "Cast" ord# :: Char# -> Int#
foreign import primitive "Cast" chr# :: Int# -> Char#
foreign import primitive "Cast" int2Word# :: Int# -> Word#
foreign import primitive "Cast" word2Int# :: Word# -> Int#
foreign import primitive "WordToFloat" int2Double# :: Int# -> Double#
foreign import primitive "FloatToWord" double2Int# :: Double# -> Int#
foreign import primitive "FloatToWord" float2Int# :: Float# -> Int#
foreign import primitive "Cast" float2Double# :: Float# -> Double#
foreign import primitive "FloatNarrow" double2Float# :: Double# -> Float#

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
(==#) a b = truth (I# a == I# b)
(/=#) a b = truth (I# a /= I# b)
(<#) a b = truth (I# a < I# b)
(<=#) a b = truth (I# a <= I# b)
(>#) a b = truth (I# a > I# b)
(>=#) a b = truth (I# a >= I# b)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
(==##) a b = truth (D# a == D# b)
(/=##) a b = truth (D# a /= D# b)
(<##) a b = truth (D# a < D# b)
(<=##) a b = truth (D# a <= D# b)
(>##) a b = truth (D# a > D# b)
(>=##) a b = truth (D# a >= D# b)

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# a b = truth (W# a == W# b)
neWord# a b = truth (W# a /= W# b)
ltWord# a b = truth (W# a < W# b)
leWord# a b = truth (W# a <= W# b)
gtWord# a b = truth (W# a > W# b)
geWord# a b = truth (W# a >= W# b)

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# a b = truth (C# a == C# b)
neChar# a b = truth (C# a /= C# b)
ltChar# a b = truth (C# a < C# b)
leChar# a b = truth (C# a <= C# b)
gtChar# a b = truth (C# a > C# b)
geChar# a b = truth (C# a >= C# b)

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# a b = truth (F# a == F# b)
neFloat# a b = truth (F# a /= F# b)
ltFloat# a b = truth (F# a < F# b)
leFloat# a b = truth (F# a <= F# b)
gtFloat# a b = truth (F# a > F# b)
geFloat# a b = truth (F# a >= F# b)

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#

isTrue# :: Int# -> Bool
isTrue# n = I# n == 1

tagToEnum# :: Enum a => Int# -> a
tagToEnum# n = toEnum (I# n)

negateInt#, notI#, narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
negateInt# n = 0# -# n
notI# n = xorI# n -1#
narrow8Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 56#) 56#
narrow16Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 48#) 48#
narrow32Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 32#) 32#

not#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# w = xor# w 0xffffffffffffffff##
narrow8Word# w = and# w 0xff##
narrow16Word# w = and# w 0xffff##
narrow32Word# w = and# w 0xffffffff##

quotRemInt# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# a b = (# quotInt# a b, remInt# a b #)

quotRemWord#, timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# a b = (# quotWord# a b, remWord# a b #)
timesWord2# a b = (# unboxWord (fromInteger (toInteger (W# a) * toInteger (W# b) `quot` 0x10000000000000000)), timesWord# a b #)

shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# w n = if I# n >= 64 then 0## else uncheckedShiftL# w n
shiftRL# w n = if I# n >= 64 then 0## else uncheckedShiftRL# w n

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# a n = word2Int# (shiftL# (int2Word# a) n)
iShiftRA# a n = uncheckedIShiftRA# a (unboxInt (min 63 (I# n)))
iShiftRL# a n = word2Int# (shiftRL# (int2Word# a) n)

plusFloat#, minusFloat#, timesFloat#, divideFloat# :: Float# -> Float# -> Float#
plusFloat# a b = unboxFloat (F# a + F# b)
minusFloat# a b = unboxFloat (F# a - F# b)
timesFloat# a b = unboxFloat (F# a * F# b)
divideFloat# a b = unboxFloat (F# a / F# b)

negateFloat#, sqrtFloat# :: Float# -> Float#
negateFloat# a = unboxFloat (negate (F# a))
sqrtFloat# a = unboxFloat (sqrt (F# a))

int2Float# :: Int# -> Float#
int2Float# n = unboxFloat (fromIntegral (I# n))

-- An `Addr#` is the rest of a string literal. Past its end, every byte is 0.
foreign import primitive "Cast" addressed :: Addr# -> Bytes
foreign import primitive "Cast" addressOf :: Bytes -> Addr#
foreign import primitive "ByteAt" literalByte :: Addr# -> Int# -> Int#

indexWord8OffAddr#, indexWord16OffAddr#, indexWord32OffAddr# :: Addr# -> Int# -> Word#
indexWord8OffAddr# address index = case literalByte address index of { -1# -> 0##; byte -> int2Word# byte }
indexWord16OffAddr# address index = joined 8# (indexWord8OffAddr# address) index
indexWord32OffAddr# address index = joined 16# (indexWord16OffAddr# address) index

-- An element of twice the width, with its low half first.
joined :: Int# -> (Int# -> Word#) -> Int# -> Word#
joined width half index = or# (half (2# *# index)) (uncheckedShiftL# (half (2# *# index +# 1#)) width)

indexInt8OffAddr#, indexInt16OffAddr#, indexInt32OffAddr# :: Addr# -> Int# -> Int#
indexInt8OffAddr# address index = narrow8Int# (word2Int# (indexWord8OffAddr# address index))
indexInt16OffAddr# address index = narrow16Int# (word2Int# (indexWord16OffAddr# address index))
indexInt32OffAddr# address index = narrow32Int# (word2Int# (indexWord32OffAddr# address index))

indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# address index = chr# (word2Int# (indexWord8OffAddr# address index))

plusAddr# :: Addr# -> Int# -> Addr#
plusAddr# address offset
  | I# offset < 0 = errorWithoutStackTrace "plusAddr#: a literal's address cannot move backwards"
  | otherwise = addressOf (bytesDrop (addressed address) (toInteger (I# offset)))

unpackCString# :: Addr# -> String
unpackCString# address = takeWhile (/= '\0') [C# (indexCharOffAddr# address index) | I# index <- [0 ..]]
