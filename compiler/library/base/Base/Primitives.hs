-- The operations of Core, at the types that the library uses them at. A word is an Int, a Word or
-- a Char, and a Float is a Double that has been rounded to single precision.

infixr 0 `seq`

foreign import primitive "Seq" seq :: a -> b -> b
foreign import primitive "Fail" failWith :: Bytes -> a

foreign import primitive "StringLength" bytesLength :: Bytes -> Integer
foreign import primitive "StringByte" bytesAt :: Bytes -> Integer -> Integer
foreign import primitive "StringDrop" bytesDrop :: Bytes -> Integer -> Bytes
foreign import primitive "Concat" bytesEmpty :: Bytes
foreign import primitive "Concat" bytesAppend :: Bytes -> Bytes -> Bytes
foreign import primitive "Implode" bytesSingle :: Integer -> Bytes

foreign import primitive "Add" integerAdd :: Integer -> Integer -> Integer
foreign import primitive "Sub" integerSub :: Integer -> Integer -> Integer
foreign import primitive "Mul" integerMul :: Integer -> Integer -> Integer
-- These four give 0 for a divisor of 0.
foreign import primitive "Div" integerDiv :: Integer -> Integer -> Integer
foreign import primitive "Mod" integerMod :: Integer -> Integer -> Integer
foreign import primitive "Quot" integerQuot :: Integer -> Integer -> Integer
foreign import primitive "Rem" integerRem :: Integer -> Integer -> Integer
foreign import primitive "Gcd" integerGcd :: Integer -> Integer -> Integer
foreign import primitive "IntegerShiftLeft" integerShiftLeft :: Integer -> Int -> Integer
foreign import primitive "IntegerShiftRight" integerShiftRight :: Integer -> Int -> Integer
-- How many bits the magnitude has.
foreign import primitive "IntegerBitLength" bitLength :: Integer -> Int
foreign import primitive "Equal" integerEqual :: Integer -> Integer -> Bool
foreign import primitive "Less" integerLess :: Integer -> Integer -> Bool
foreign import primitive "Greater" integerGreater :: Integer -> Integer -> Bool
foreign import primitive "not Equal" integerUnequal :: Integer -> Integer -> Bool
foreign import primitive "not Greater" integerAtMost :: Integer -> Integer -> Bool
foreign import primitive "not Less" integerAtLeast :: Integer -> Integer -> Bool
foreign import primitive "ShowInteger" integerDigits :: Integer -> Bytes
foreign import primitive "IntegerToWord" integerToInt :: Integer -> Int
foreign import primitive "IntegerToWord" integerToWord :: Integer -> Word

foreign import primitive "WordToInteger" intToInteger :: Int -> Integer
foreign import primitive "WordAdd" intAdd :: Int -> Int -> Int
foreign import primitive "WordSub" intSub :: Int -> Int -> Int
foreign import primitive "WordMul" intMul :: Int -> Int -> Int
foreign import primitive "WordQuot" intQuot :: Int -> Int -> Int
foreign import primitive "WordRem" intRem :: Int -> Int -> Int
foreign import primitive "WordDiv" intDiv :: Int -> Int -> Int
foreign import primitive "WordMod" intMod :: Int -> Int -> Int
foreign import primitive "WordAnd" intAnd :: Int -> Int -> Int
foreign import primitive "WordOr" intOr :: Int -> Int -> Int
foreign import primitive "WordXor" intXor :: Int -> Int -> Int
-- Shift counts are taken modulo 64.
foreign import primitive "WordShiftLeft" intShiftLeft :: Int -> Int -> Int
foreign import primitive "WordShiftRight" intShiftRight :: Int -> Int -> Int
foreign import primitive "WordLeadingZeros" intLeadingZeros :: Int -> Int
foreign import primitive "WordEqual" intEqual :: Int -> Int -> Bool
foreign import primitive "WordLess" intLess :: Int -> Int -> Bool
foreign import primitive "WordLessOrEqual" intAtMost :: Int -> Int -> Bool
foreign import primitive "not WordEqual" intUnequal :: Int -> Int -> Bool
foreign import primitive "not WordLessOrEqual" intGreater :: Int -> Int -> Bool
foreign import primitive "not WordLess" intAtLeast :: Int -> Int -> Bool

foreign import primitive "UnsignedToInteger" wordToInteger :: Word -> Integer
foreign import primitive "WordAdd" wordAdd :: Word -> Word -> Word
foreign import primitive "WordSub" wordSub :: Word -> Word -> Word
foreign import primitive "WordMul" wordMul :: Word -> Word -> Word
foreign import primitive "UnsignedQuot" wordQuot :: Word -> Word -> Word
foreign import primitive "UnsignedRem" wordRem :: Word -> Word -> Word
foreign import primitive "WordEqual" wordEqual :: Word -> Word -> Bool
foreign import primitive "UnsignedLess" wordLess :: Word -> Word -> Bool
foreign import primitive "UnsignedLessOrEqual" wordAtMost :: Word -> Word -> Bool
foreign import primitive "Cast" intToWord :: Int -> Word
foreign import primitive "Cast" wordToInt :: Word -> Int

foreign import primitive "Cast" ord :: Char -> Int
foreign import primitive "Cast" unsafeChr :: Int -> Char
foreign import primitive "WordEqual" charEqual :: Char -> Char -> Bool
foreign import primitive "WordLess" charLess :: Char -> Char -> Bool
foreign import primitive "WordLessOrEqual" charAtMost :: Char -> Char -> Bool
foreign import primitive "not WordEqual" charUnequal :: Char -> Char -> Bool
foreign import primitive "not WordLessOrEqual" charGreater :: Char -> Char -> Bool
foreign import primitive "not WordLess" charAtLeast :: Char -> Char -> Bool

foreign import primitive "FloatAdd" doubleAdd :: Double -> Double -> Double
foreign import primitive "FloatSub" doubleSub :: Double -> Double -> Double
foreign import primitive "FloatMul" doubleMul :: Double -> Double -> Double
foreign import primitive "FloatDiv" doubleDiv :: Double -> Double -> Double
foreign import primitive "FloatNegate" doubleNegate :: Double -> Double
foreign import primitive "FloatAbs" doubleAbs :: Double -> Double
foreign import primitive "FloatSqrt" doubleSqrt :: Double -> Double
foreign import primitive "FloatEqual" doubleEqual :: Double -> Double -> Bool
foreign import primitive "not FloatEqual" doubleUnequal :: Double -> Double -> Bool
foreign import primitive "FloatLess" doubleLess :: Double -> Double -> Bool
foreign import primitive "FloatLessOrEqual" doubleAtMost :: Double -> Double -> Bool
-- Rounds towards zero, and saturates.
foreign import primitive "FloatToWord" doubleToInt :: Double -> Int
foreign import primitive "WordToFloat" intToDouble :: Int -> Double
foreign import primitive "FloatToBits" doubleToBits :: Double -> Int
foreign import primitive "BitsToFloat" bitsToDouble :: Int -> Double
foreign import primitive "FloatNarrow" doubleToFloat :: Double -> Float
foreign import primitive "Cast" floatToDouble :: Float -> Double
foreign import primitive "Exp" doubleExp :: Double -> Double
foreign import primitive "Log" doubleLog :: Double -> Double
foreign import primitive "Sin" doubleSin :: Double -> Double
foreign import primitive "Cos" doubleCos :: Double -> Double
foreign import primitive "Tan" doubleTan :: Double -> Double
foreign import primitive "Asin" doubleAsin :: Double -> Double
foreign import primitive "Acos" doubleAcos :: Double -> Double
foreign import primitive "Atan" doubleAtan :: Double -> Double
foreign import primitive "Sinh" doubleSinh :: Double -> Double
foreign import primitive "Cosh" doubleCosh :: Double -> Double
foreign import primitive "Tanh" doubleTanh :: Double -> Double
foreign import primitive "Asinh" doubleAsinh :: Double -> Double
foreign import primitive "Acosh" doubleAcosh :: Double -> Double
foreign import primitive "Atanh" doubleAtanh :: Double -> Double
foreign import primitive "Pow" doublePow :: Double -> Double -> Double
foreign import primitive "Log1p" doubleLog1p :: Double -> Double
foreign import primitive "Expm1" doubleExpm1 :: Double -> Double

foreign import primitive "SingleAdd" singleAdd :: Float -> Float -> Float
foreign import primitive "SingleSub" singleSub :: Float -> Float -> Float
foreign import primitive "SingleMul" singleMul :: Float -> Float -> Float
foreign import primitive "SingleDiv" singleDiv :: Float -> Float -> Float
foreign import primitive "SinglePow" singlePow :: Float -> Float -> Float
foreign import primitive "FloatNegate" singleNegate :: Float -> Float
foreign import primitive "FloatAbs" singleAbs :: Float -> Float
foreign import primitive "SingleToBits" singleToBits :: Float -> Int
foreign import primitive "BitsToSingle" bitsToSingle :: Int -> Float
foreign import primitive "SingleSqrt" singleSqrt :: Float -> Float
foreign import primitive "SingleExp" singleExp :: Float -> Float
foreign import primitive "SingleLog" singleLog :: Float -> Float
foreign import primitive "SingleSin" singleSin :: Float -> Float
foreign import primitive "SingleCos" singleCos :: Float -> Float
foreign import primitive "SingleTan" singleTan :: Float -> Float
foreign import primitive "SingleAsin" singleAsin :: Float -> Float
foreign import primitive "SingleAcos" singleAcos :: Float -> Float
foreign import primitive "SingleAtan" singleAtan :: Float -> Float
foreign import primitive "SingleSinh" singleSinh :: Float -> Float
foreign import primitive "SingleCosh" singleCosh :: Float -> Float
foreign import primitive "SingleTanh" singleTanh :: Float -> Float
foreign import primitive "SingleAsinh" singleAsinh :: Float -> Float
foreign import primitive "SingleAcosh" singleAcosh :: Float -> Float
foreign import primitive "SingleAtanh" singleAtanh :: Float -> Float
foreign import primitive "SingleLog1p" singleLog1p :: Float -> Float
foreign import primitive "SingleExpm1" singleExpm1 :: Float -> Float
