-- Control.Monad and Control.Applicative, in several monads.
import Control.Applicative
import Control.Monad
import Data.Functor

safeDivide :: Int -> Int -> Maybe Int
safeDivide a b = guard (b /= 0) $> a `div` b

main :: IO ()
main = do
  print (filterM (const [True, False]) "abc", replicateM 2 "ab", join [[1], [2, 3]], join (+) 4)
  print (foldM safeDivide 100 [2, 5], foldM safeDivide 100 [0, 5], zipWithM safeDivide [6, 8] [3, 2])
  print (msum [Nothing, Just 1, Just 2], mfilter even (Just 3), mzero `mplus` "a", void (Just 1), forever Nothing :: Maybe ())
  print ((safeDivide 100 >=> safeDivide 60) 5, (safeDivide 100 <=< safeDivide 60) 5, (+ 1) <$!> [1, 2])
  print (liftM2 (+) [1, 2] [10, 20], liftM3 (,,) "a" "b" "cd", liftM5 (,,,,) "a" "b" "c" "d" "e", [succ, pred] `ap` "bc")
  print (mapAndUnzipM (\n -> Just (n, n * n)) [1, 2, 3], Just 1 <&> (+ 1), [1, 2] <**> [(+ 1), (* 5)])
  print (getZipList (liftA3 zip3 (ZipList ["a"]) (pure "b") (ZipList ["c", "d"])), optional [1], Const "a" <*> Const "b")
  forM_ [1 .. 4] $ \n -> when (even n) (print n) >> unless (n < 4) (putStrLn "last")
  squares <- forM [1, 2] (\n -> putStr (show n) >> return (n * n))
  zipWithM_ (\n c -> print (n, c)) squares "xyz"
  replicateM_ 2 (putStr "ab") >> foldM_ (\total n -> print total >> return (total + n)) 0 [5, 6]
  (mzero <|> putStrLn "recovered") <* putStrLn "after"
  print (do { (a, b) <- [(1, 'a'), (2, 'b')]; Just c <- [Just a, Nothing]; return (c, b) })
  print ((do { a <- (* 2); b <- (+ 10); return (a + b) }) 3)
