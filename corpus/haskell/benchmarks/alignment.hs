-- Lazy arrays: the edit distance of two strings of n letters, by a table that refers to itself.
-- sizes: small 12, full 700
import Data.Array
import System.Environment (getArgs)

editDistance :: Eq a => [a] -> [a] -> Int
editDistance as bs = table ! (m, n)
  where
    (m, n) = (length as, length bs)
    first = listArray (1, m) as
    second = listArray (1, n) bs
    limits = ((0, 0), (m, n))
    table = listArray limits (map distance (range limits))
    distance (i, 0) = i
    distance (0, j) = j
    distance (i, j) = minimum
      [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (first ! i /= second ! j)]

strand :: Int -> Int -> String
strand size seed = ["ACGT" !! (n `div` 256 `mod` 4) | n <- take size (iterate (\s -> (s * 75 + 74) `mod` 65537) seed)]

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  print [editDistance (strand size seed) (strand size (seed + 100)) | seed <- [1 .. 6]]
  print (accumArray (+) 0 ('A', 'T') [(c, 1 :: Int) | c <- strand (size * size) 1] ! 'G')
