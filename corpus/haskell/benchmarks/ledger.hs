-- Data.Map: n transfers between accounts, then grouping and merging.
-- sizes: small 150, full 300000
import Data.List (foldl')
import qualified Data.Map.Strict as Map
import System.Environment (getArgs)

data Transfer = Open Int | Close Int | Move Int Int Int

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

transfers :: [Int] -> [Transfer]
transfers (kind : a : b : rest) = transfer : transfers rest
  where
    transfer = case kind `mod` 8 of
      0 -> Close a
      1 -> Open a
      _ -> Move a b (kind `mod` 100)
transfers _ = []

apply :: Map.Map Int Int -> Transfer -> Map.Map Int Int
apply accounts (Open name) = Map.insert name 1000 accounts
apply accounts (Close name) = Map.delete name accounts
apply accounts (Move from to amount) = case Map.lookup from accounts of
  Just balance | balance >= amount -> Map.insertWith (+) to amount (Map.adjust (subtract amount) from accounts)
  _ -> Map.insertWith (+) from 10 accounts

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let accounts = foldl' apply Map.empty (take size (transfers (randoms 42)))
      histogram = Map.fromListWith (+) [(balance `div` 200, 1 :: Int) | balance <- Map.elems accounts]
      mirrored = Map.unionWith (+) accounts (Map.mapKeys (32768 -) accounts)
  print (Map.size accounts, sum (Map.elems accounts))
  print histogram
  print (Map.foldlWithKey (\total name balance -> (total * 31 + name * balance) `mod` 1000003) 0 mirrored)
