-- Int: the longest Collatz chain that starts below n, and a sum over coprime pairs.
-- sizes: small 300, full 1500000
import Data.List (foldl')
import System.Environment (getArgs)

chainLength :: Int -> Int
chainLength = go 1
  where
    go steps 1 = steps
    go steps n
      | even n = go (steps + 1) (n `div` 2)
      | otherwise = go (steps + 1) (3 * n + 1)

longest :: Int -> (Int, Int)
longest limit = foldl' better (1, 1) [1 .. limit]
  where
    better best@(_, record) n
      | steps > record = (n, steps)
      | otherwise = best
      where steps = chainLength n

coprimeSum :: Int -> Int
coprimeSum n = sum [a * b `mod` 1009 | a <- [1 .. n], b <- [1 .. a], gcd a b == 1]

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  print (longest size)
  print (coprimeSum (20 + size `div` 500))
