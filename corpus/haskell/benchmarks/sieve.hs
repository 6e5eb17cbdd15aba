-- ST arrays: primes up to 100 n, a knapsack table, and a heap sort of n numbers.
-- sizes: small 10, full 400000
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import System.Environment (getArgs)

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  isPrime <- newArray (2, limit) True
  forM_ (takeWhile (\p -> p * p <= limit) [2 ..]) $ \p -> do
    prime <- readArray isPrime p
    when prime $ forM_ [p * p, p * p + p .. limit] $ \multiple -> writeArray isPrime multiple False
  return isPrime

knapsack :: Int -> [(Int, Int)] -> Int
knapsack capacity items = runST $ do
  best <- newArray (0, capacity) 0 :: ST s (STUArray s Int Int)
  forM_ items $ \(weight, value) ->
    forM_ [capacity, capacity - 1 .. weight] $ \room -> do
      without <- readArray best room
      with <- readArray best (room - weight)
      when (with + value > without) $ writeArray best room (with + value)
  readArray best capacity

swap :: STUArray s Int Int -> Int -> Int -> ST s ()
swap heap i j = do
  a <- readArray heap i
  readArray heap j >>= writeArray heap i
  writeArray heap j a

siftDown :: STUArray s Int Int -> Int -> Int -> ST s ()
siftDown heap end parent = when (2 * parent <= end) $ do
  left <- readArray heap (2 * parent)
  right <- if 2 * parent < end then readArray heap (2 * parent + 1) else return minBound
  here <- readArray heap parent
  let child = if right > left then 2 * parent + 1 else 2 * parent
  when (max left right > here) $ swap heap parent child >> siftDown heap end child

heapSort :: Int -> [Int] -> UArray Int Int
heapSort count values = runSTUArray $ do
  heap <- newListArray (1, count) values
  mapM_ (siftDown heap count) [count `div` 2, count `div` 2 - 1 .. 1]
  forM_ [count, count - 1 .. 2] $ \end -> swap heap 1 end >> siftDown heap (end - 1) 1
  return heap

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let primes = sieve (100 * size)
      sorted = heapSort size (iterate (\seed -> seed * 48271 `mod` 2147483647) 1)
  print (length [p | p <- [2 .. 100 * size], primes ! p])
  print (knapsack size [(1 + i * i * 37 `mod` (1 + size `div` 10), i * 91 `mod` 1000) | i <- [1 .. 100]])
  print (sum [i * (sorted ! i) `mod` 1009 | i <- [1 .. size]])
