-- Type classes: one matrix power and one polynomial, at modular, tropical and dual numbers.
-- sizes: small 2, full 700
import Data.List (foldl', transpose)
import System.Environment (getArgs)

class Semiring a where
  zero, one :: a
  (<+>), (<.>) :: a -> a -> a

newtype Modular = Modular Int deriving Show

instance Semiring Modular where
  zero = Modular 0
  one = Modular 1
  Modular a <+> Modular b = Modular ((a + b) `rem` 1000003)
  Modular a <.> Modular b = Modular (a * b `rem` 1000003)

data Tropical = Unreachable | Cost !Int deriving Show

instance Semiring Tropical where
  zero = Unreachable
  one = Cost 0
  Cost a <+> Cost b = Cost (min a b)
  Unreachable <+> b = b
  a <+> Unreachable = a
  Cost a <.> Cost b = Cost (a + b)
  _ <.> _ = Unreachable

newtype Matrix a = Matrix [[a]]

instance Semiring a => Semigroup (Matrix a) where
  Matrix rows <> Matrix others = Matrix [[total (zipWith (<.>) row column) | column <- columns] | row <- rows]
    where columns = transpose others

total :: Semiring a => [a] -> a
total = foldl' (<+>) zero

power :: Semigroup a => a -> Int -> a
power a 1 = a
power a n = if even n then power (a <> a) (n `div` 2) else a <> power a (n - 1)

trace :: Semiring a => Matrix a -> a
trace (Matrix rows) = total (zipWith (!!) rows [0 ..])

tabulate :: (Int -> a) -> Int -> Matrix a
tabulate entry seed = Matrix [[entry ((i * 17 + j * j * 5 + seed) `mod` 23) | j <- [1 .. 10]] | i <- [1 .. 10]]

data Dual a = Dual !a !a

instance Num a => Num (Dual a) where
  Dual a da + Dual b db = Dual (a + b) (da + db)
  Dual a da - Dual b db = Dual (a - b) (da - db)
  Dual a da * Dual b db = Dual (a * b) (a * db + da * b)
  abs (Dual a da) = Dual (abs a) (da * signum a)
  signum (Dual a _) = Dual (signum a) 0
  fromInteger n = Dual (fromInteger n) 0

cubic :: Num a => a -> a -> a
cubic target x = x * x * x + 2 * x - target

newton :: Fractional a => (Dual a -> Dual a) -> Int -> a -> a
newton _ 0 x = x
newton f steps x = case f (Dual x 1) of Dual y slope -> newton f (steps - 1) (x - y / slope)

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  print (total [trace (power (tabulate Modular seed) (1000 + seed)) | seed <- [1 .. size]])
  print (total [trace (power (tabulate (Cost . (+ 1)) seed) (1000 + seed)) | seed <- [1 .. size]])
  print (sum [newton (cubic (Dual (fromIntegral k) 0)) 30 10 | k <- [1 .. 50 * size * (1 + size `div` 50)]] :: Double)
