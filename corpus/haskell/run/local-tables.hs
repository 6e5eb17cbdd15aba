-- A table that depends on no argument, and local definitions that must not be shared.
import Data.Array
import qualified Data.Map as Map

steps :: Int -> Int
steps n = table ! (n `mod` 40 + 1)
  where table = listArray (1, 40) (map (length . takeWhile (/= 1) . iterate next) [1 .. 40 :: Int])
        next m = if even m then m `div` 2 else 3 * m + 1

name :: Int -> String
name n = Map.findWithDefault "many" n names
  where names = Map.fromList (zip [0 ..] (words "none one two three"))

scaled :: Int -> Int -> Int
scaled factor n = table ! n
  where table = listArray (0, 9) [factor * i | i <- [0 .. 9]] :: Array Int Int

main :: IO ()
main = do
  print (sum (map steps [1 .. 100]), steps 26)
  mapM_ (putStrLn . name) [3, 0, 9]
  print (name 1, [scaled factor 7 | factor <- [1 .. 4]])
