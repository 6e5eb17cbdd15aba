-- The library evaluates no more than it must.
import Control.Monad.Trans.State
import Data.Array
import Data.Either
import Data.Function (fix)
import Data.List
import qualified Data.Map as Map
import Data.Maybe

primes :: [Int]
primes = 2 : filter (\n -> all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)) [3 ..]

replaceByLeast :: [Int] -> [Int]
replaceByLeast list = result
  where (least, result) = mapAccumL (\best a -> (min best a, least)) maxBound list

main :: IO ()
main = do
  print (take 8 primes, take 10 (fix (\fibs -> 0 : 1 : zipWith (+) fibs (tail fibs))))
  print (replaceByLeast [4, 2, 7], length [undefined, undefined], fst (1, undefined))
  print (take 3 (inits [1 ..]), take 5 (subsequences [1 ..]), map (take 3) (take 6 (permutations [1 ..])))
  print (head (inits (undefined :: String)), take 1 (intersperse ',' ('a' : undefined)))
  print (take 3 (nub (cycle [1, 2, 3])), take 2 (group (concatMap (replicate 2) [1 ..])))
  print (take 2 (fst (partition even [1 ..])), take 2 (snd (partitionEithers (map Right [1 ..]) :: ([()], [Int]))))
  print (take 3 (snd (mapAccumL (\s a -> (s + a, s)) 0 [1 ..])), take 2 (map (take 2) (transpose (repeat [1 ..]))))
  print (take 3 (dropWhileEnd (== ' ') ("a b" ++ undefined)), [2, 3] `isInfixOf` [1 ..], take 2 (mapMaybe Just [1 ..]))
  print (take 2 (head (lines ("ab" ++ undefined))), take 3 (fst (unzip (zip [1 ..] [2 ..]))))
  print (take 5 (evalState (mapM (\a -> state (\s -> (s, s + a))) [1 ..]) 0))
  print (Map.size (Map.fromList [(1, undefined), (2, undefined)]), bounds (fmap undefined (listArray (1, 3) "abc")))
  let chain = Map.fromList [(n, if n == 0 then 1 else n * chain Map.! (n - 1)) | n <- [0 .. 20]]
  print (chain Map.! 20, (array (1, 3) [(2, 'b')] // [(1, 'a')]) ! 2)
