-- Arithmetic on Int that can be simplified, at the values where it wraps.
import System.Environment (getArgs)

main :: IO ()
main = do
  -- Zero, but not a constant.
  unknown <- fmap (min 0 . length) getArgs
  mapM_ (\(a, b) -> table (a + unknown) (b + unknown)) [(7, -2), (0, 0), (maxBound, minBound), (minBound, -1)]

table :: Int -> Int -> IO ()
table a b = a `seq` b `seq` do
  print [1 + a + 2, a + 1 - 1, a - 1 - 1, a - 0, 2 * (a * 3), 1 * a, fromInteger (toInteger a)]
  print [toInteger a == toInteger b, toInteger a > toInteger b, a + 1 > a, toInteger a + 1 > toInteger a]
