-- Data.Map and Data.Set: shortest paths over an n by n grid, with pairs as keys.
-- sizes: small 6, full 450
import Data.List (foldl')
import Data.Map (Map)
import qualified Data.Map as Map
import qualified Data.Set as Set
import System.Environment (getArgs)

shortestPaths :: Ord node => (node -> [(node, Int)]) -> node -> Map node Int
shortestPaths edges start = search (Set.singleton (0, start)) Map.empty
  where
    search frontier settled = case Set.minView frontier of
      Nothing -> settled
      Just ((distance, here), rest)
        | here `Map.member` settled -> search rest settled
        | otherwise -> search (foldl' (flip Set.insert) rest steps) (Map.insert here distance settled)
        where steps = [(distance + cost, next) | (next, cost) <- edges here, next `Map.notMember` settled]

grid :: Int -> (Int, Int) -> [((Int, Int), Int)]
grid size (x, y) =
  [ ((a, b), 1 + (a * a * 7 + b * 13 + a * b) `mod` 9)
  | (a, b) <- [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)], a >= 1, a <= size, b >= 1, b <= size ]

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let distances = shortestPaths (grid size) (1, 1)
  print (distances Map.! (size, size))
  print (maximum distances, sum distances)
