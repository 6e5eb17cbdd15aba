-- The numeric tower, and how its numbers are shown and read.

main :: IO ()
main = do
  print [(a `div` b, a `mod` b, a `quotRem` b, a `divMod` b) | a <- [7, -7 :: Int], b <- [2, -2]]
  print [(a `div` b, a `mod` b, a `quotRem` b) | a <- [10 ^ 20 + 1, -7 :: Integer], b <- [3, -3]]
  print (maxBound + 1 :: Int, minBound :: Int, 0 - 1 :: Word, fromIntegral (2 ^ 64 + 5 :: Integer) :: Int)
  print (fromIntegral (maxBound :: Word) :: Integer, fromIntegral (-1 :: Int) :: Word, gcd 12 (-18), lcm 4 6 :: Int)
  print ([1, 3 .. 10], [10, 7 .. 0 :: Int], [maxBound - 2 :: Int ..], [5, 5 .. 4 :: Int], ['a' .. 'e'], ['a', 'c' .. 'i'])
  print ([0.1, 0.2 .. 0.55], [1 .. 3.5], take 3 [1.5 :: Float ..], [minBound, 0 .. maxBound :: Int])
  mapM_ print [0.1, 1 / 3, 1.0e7, 9999999, 1.5e-2, 123456.789, 5.0e-324, 1.7976931348623157e308, 2 ^ 53, 1.0e23, 2.2250738585072014e-308 :: Double]
  print (0 / 0 :: Double, 1 / 0 :: Double, Just (-0.0 :: Double), Just (-1 / 0 :: Double))
  print [0.1, 1 / 3, 16777217, 3.4028235e38, 1.0e-45, sqrt 2, 0.1 + 0.2 :: Float]
  print [(truncate x, round x, floor x, ceiling x) | x <- [2.5, 3.5, -2.5, -0.4, 1.0e20 :: Double]]
  print (properFraction (-3.75 :: Double) :: (Int, Double), round (2.5 :: Float) :: Int)
  print (decodeFloat (0.1 :: Double), decodeFloat (0.1 :: Float), decodeFloat (5.0e-324 :: Double))
  print (encodeFloat 3 (-1075) :: Double, significand 8, exponent 8, scaleFloat 3 1.5, isDenormalized 1.0e-310)
  print (toRational 0.75, fromRational (2 / 3) :: Double, fromRational (1 / 3) :: Float, 3.25 :: Rational)
  print (round (7 / 2 :: Rational), Just (-1 / 3 :: Rational), realToFrac (0.1 :: Float) :: Double)
  print (exp 1, log 10, sin 1, atan2 1 (-1), atan2 (-0.0) (-1), logBase 2 1024, 2 ** 0.5, 1.1 ^ 13, 2 ^^ (-2))
  print (read "  42 " :: Int, read "-0x1F" :: Integer, read "2.5e-3" :: Double, read "7" :: Double, read "( -3)" :: Int)
  print (reads "12 rest" :: [(Int, String)], reads "1.5" :: [(Int, String)], read "[1,2 , 3]" :: [Int], read "3 % 4" :: Rational)
  print (fromInteger (10 ^ 22) :: Double, fromIntegral (maxBound :: Int) :: Double, signum (-2.5), abs (-3))
  print (fromInteger (2 ^ 70 + 2 ^ 17 + 2 ^ 16) :: Double, fromInteger (10 ^ 400) :: Double)
