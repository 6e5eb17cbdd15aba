{-# LANGUAGE MagicHash #-}
-- Floating-point numbers, with their conversions by name.
module GHC.Float
  ( Float (F#), Double (D#), Floating (..), RealFloat (..), floatToDigits, fromRat, showFloat, showSignedFloat, FFFormat (..), formatRealFloat
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int, word2Double, word2Float
  , castWord32ToFloat, castFloatToWord32, castWord64ToDouble, castDoubleToWord64
  , truncateDouble, roundDouble, floorDouble, ceilingDouble, truncateFloat, roundFloat, floorFloat, ceilingFloat
  ) where

import Data.Word
import Numeric
import Purec.Base
import Purec.Unlifted

data FFFormat = FFExponent | FFFixed | FFGeneric

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format digits a = case format of
  FFExponent -> showEFloat digits a ""
  FFFixed -> showFFloat digits a ""
  FFGeneric -> formatRealFloat (if a == 0 || 0.1 <= abs a && abs a < 1e7 then FFFixed else FFExponent) digits a

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat unsigned precedence a
  | a < 0 || isNegativeZero a = showParen (precedence > 6) (showChar '-' . unsigned (negate a))
  | otherwise = unsigned a

float2Double :: Float -> Double
float2Double = floatToDouble

double2Float :: Double -> Float
double2Float = doubleToFloat

int2Double :: Int -> Double
int2Double = fromIntegral

int2Float :: Int -> Float
int2Float = fromIntegral

word2Double :: Word -> Double
word2Double = fromIntegral

word2Float :: Word -> Float
word2Float = fromIntegral

double2Int :: Double -> Int
double2Int = doubleToInt

float2Int :: Float -> Int
float2Int a = doubleToInt (floatToDouble a)

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat word = bitsToSingle (fromIntegral word)

castFloatToWord32 :: Float -> Word32
castFloatToWord32 a = fromIntegral (singleToBits a)

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble word = bitsToDouble (fromIntegral word)

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 a = fromIntegral (doubleToBits a)

truncateDouble, roundDouble, floorDouble, ceilingDouble :: Integral b => Double -> b
truncateDouble = truncate
roundDouble = round
floorDouble = floor
ceilingDouble = ceiling

truncateFloat, roundFloat, floorFloat, ceilingFloat :: Integral b => Float -> b
truncateFloat = truncate
roundFloat = round
floorFloat = floor
ceilingFloat = ceiling
