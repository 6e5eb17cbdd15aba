-- Data.Map.Strict and Data.IntMap, against a list as the model. The last line must fail.
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.List (foldl', sort)
import qualified Data.Map.Strict as Map

randoms :: Int -> [Int]
randoms = map (`div` 16) . iterate (\seed -> (seed * 75 + 74) `mod` 65537)

step :: (Map.Map Int Int, [(Int, Int)]) -> Int -> (Map.Map Int Int, [(Int, Int)])
step (table, model) n
  | n `mod` 3 == 0 = (Map.delete key table, others)
  | otherwise = (Map.insertWith (+) key n table, (key, n + sum (lookup key model)) : others)
  where
    key = n `div` 3 `mod` 60
    others = filter ((/= key) . fst) model

main :: IO ()
main = do
  let states = scanl step (Map.empty, []) (take 150 (randoms 1))
      tables = [Map.fromList (zip (take size (randoms size)) [1 :: Int ..]) | size <- [0, 1, 7, 90]]
  print (and [Map.valid table && Map.toList table == sort model | (table, model) <- states])
  print [(Map.size c, Map.valid c) | a <- tables, b <- tables, c <- [Map.unionWith (+) a b, Map.difference a (Map.drop 2 b)]]
  print (Map.map (* 2) (Map.alter (fmap succ) 'b' (Map.adjust negate 'a' (Map.fromListWith (+) (zip "abca" [1 ..])))))
  let squares = foldl' (\done n -> IntMap.insertWith (+) (n * n `mod` 7 - 3) n done) IntMap.empty [1 .. 20]
  print (squares, IntMap.lookupMin squares, IntMap.keysSet squares `IntSet.union` IntSet.fromList [0, -9])
  print (Map.size (Map.insert 1 (error "the value is evaluated") (Map.empty :: Map.Map Int Int)))
