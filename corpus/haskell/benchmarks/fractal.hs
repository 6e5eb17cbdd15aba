-- Double: escape times on an n by n grid with Data.Complex, and Simpson's rule.
-- sizes: small 8, full 900
import Data.Complex
import System.Environment (getArgs)

escapeTime :: Complex Double -> Int
escapeTime c = go 0 0
  where
    go n z
      | n == 200 || realPart z * realPart z + imagPart z * imagPart z > 4 = n
      | otherwise = go (n + 1) (z * z + c)

simpson :: (Double -> Double) -> Double -> Double -> Int -> Double
simpson f from to pieces = h / 6 * sum [panel (from + fromIntegral i * h) | i <- [0 .. pieces - 1]]
  where
    h = (to - from) / fromIntegral pieces
    panel x = f x + 4 * f (x + h / 2) + f (x + h)

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let coordinate i = 3 * fromIntegral (i :: Int) / fromIntegral size
  print (sum [escapeTime ((coordinate x - 2) :+ (coordinate y - 1.5)) | y <- [1 .. size], x <- [1 .. size]])
  print (simpson (\x -> 4 / (1 + x * x)) 0 1 (10 * size * size))
