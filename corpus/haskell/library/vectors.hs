-- Boxed, unboxed and mutable vectors.
import Control.Exception
import Control.Monad
import Data.Int
import qualified Data.Vector as V
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as M

main :: IO ()
main = do
  forM_ [0, 1, 2, 7, 20] $ \n -> do
    let u = U.unfoldrN n (\s -> Just (s `mod` 23, s * 75 `mod` 65537)) (n + 11) :: U.Vector Int
        v = V.convert u :: V.Vector Int
    print (u, U.reverse u, U.scanl' (+) 0 u, U.postscanr' max 0 u, U.uniq u, U.partition even u, U.span (> 3) u)
    print (U.zip u (U.map (fromIntegral :: Int -> Int8) (U.map (* 20) u)), U.indexed (U.map even u))
    print (U.accum (+) (U.replicate 5 0) [(x `mod` 5, x) | x <- U.toList u], U.findIndices odd u, u U.!? 6)
    print (V.splitAt 3 v, V.concatMap (\x -> V.replicate (x `mod` 3) x) v, V.ifoldl' (\a i x -> a + i * x) 0 v)
    print (traverse (\x -> if x < 22 then Just (show x) else Nothing) v, compare v (V.reverse v), sum v)
    print (U.modify (\m -> forM_ [1 .. n - 1] (\i -> M.swap m (i `div` 2) i)) u, u)
  let fibonacci = V.generate 60 (\i -> if i < 2 then toInteger i else fibonacci V.! (i - 1) + fibonacci V.! (i - 2))
  print (V.last fibonacci, V.length (V.fromList [undefined, undefined]))
  cells <- M.replicate 4 (0 :: Double)
  before <- U.freeze cells
  M.set (M.slice 1 2 cells) 1.5 >> M.modify cells (+ 1) 3
  U.freeze cells >>= \after -> print (before, after)
  forM_ [M.read cells 4, M.read cells (-1), M.read (M.take 2 cells) 2, evaluate (U.head U.empty)] $ \action ->
    try action >>= putStrLn . either (\(ErrorCall _) -> "refused") show
