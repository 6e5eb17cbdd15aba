-- Int and Word wrap, Integer does not, and each division rounds its own way.
main :: IO ()
main = do
  print (maxBound + 1 :: Int, minBound - 1 :: Word, 3 ^ 50 :: Int, 3 ^ 50 :: Word, 3 ^ 50 :: Integer)
  print [(quotRem a b, divMod a b) | a <- [7, -7 :: Int], b <- [2, -2]]
  print [(quotRem a b, divMod a b) | a <- [10 ^ 20, -(10 ^ 20)], b <- [7 ^ 10, -(7 ^ 10 :: Integer)]]
  print (product [1 .. 30], gcd (2 ^ 80) (6 ^ 50), lcm 21 6, gcd 0 0, abs (minBound :: Int), signum (-5))
  print (fromIntegral (2 ^ 64 + 3 :: Integer) :: Int, toInteger (maxBound :: Word), fromIntegral (-1 :: Int) :: Word)
  print (sum (map (read . pure) (show (2 ^ 1000))) :: Int, showsPrec 7 (-1) "", [Just (-1)])
