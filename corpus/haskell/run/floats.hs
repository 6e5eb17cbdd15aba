-- Double and Float: arithmetic, rounding, special values, and what `show` prints.
main :: IO ()
main = do
  print [0.1 + 0.2, 1 / 3, 1e7, 9999999, 0.1, 0.09, 5e-324, 1.7976931348623157e308, -0.0, 1 / 0, 0 / 0 :: Double]
  print [0.1 + 0.2, 1 / 3, 1e7, 16777217, 1e-45, pi, sqrt 2 :: Float]
  print [(truncate x, round x, ceiling x, floor x) | x <- [2.5, 3.5, -2.5, -0.2, 1e20 :: Double]]
  print (properFraction (-3.75) :: (Int, Double), decodeFloat (0.1 :: Double), encodeFloat 3 (-1) :: Double, significand 8, exponent 8)
  print ((1e16 + 1) + 1 == 1e16 + (1 + 1 :: Double), let nan = 0 / 0 :: Double in (nan == nan, nan < 1, isNaN nan))
  print (realToFrac (0.1 :: Float) :: Double, toRational (0.375 :: Double), fromIntegral (2 ^ 53 + 1 :: Int) :: Double)
  print (2 ** 10, logBase 2 1024, 2 ^^ (-3), atan2 1 (-1), exp 0, sin 0, [1.0, 1.5 .. 3.2], [0.1 .. 1])
  print (read "1e-3" :: Double, read " -2.5 " :: Float, read "7" :: Double, Just (-1.5))
