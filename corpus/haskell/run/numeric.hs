-- Numeric: other bases, and fixed numbers of decimals.
import Data.Char (intToDigit)
import Numeric

main :: IO ()
main = do
  putStrLn (unwords [showHex 48879 "", showOct 511 "", showInt 0 "", showIntAtBase 2 intToDigit (2 ^ 70 + 5) "", showSigned showInt 7 (-3) ""])
  let numbers = [0, 0.05, 0.5, 1.5, 2.5, 0.125, 9.995, 123.456, 9999999.5, 1.5e21, 1e-7, -1, 1 / 0] :: [Double]
      formats = [format places | format <- [showEFloat, showFFloat, showGFloat, showFFloatAlt], places <- [Nothing, Just 0, Just 2]]
  mapM_ (\format -> putStrLn (unwords [format x "" | x <- numbers])) (showFloat : showHFloat : formats)
  print (floatToDigits 10 (0.15625 :: Double), floatToDigits 2 (10 :: Float), fromRat 0.1 :: Float, showFFloat (Just 3) (pi :: Float) "")
  print (readHex "fFg", readOct "178", readDec "12 3", readDec "x", readSigned readDec "-4 x", lexDigits "42nd")
  print (readFloat "1.25e2x" :: [(Double, String)], readFloat "3." :: [(Rational, String)], log1p 1e-20, expm1 1e-20)
