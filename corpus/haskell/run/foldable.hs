{-# LANGUAGE DeriveTraversable #-}
-- Foldable, Traversable, Data.Monoid and Identity, on a type of the program's own.
import Data.Foldable
import Data.Functor.Identity
import Data.Monoid
import Data.Traversable

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving (Show, Functor, Foldable, Traversable)

newtype Rose a = Rose (a, [Rose a])

instance Foldable Rose where
  foldMap f (Rose (a, children)) = f a <> foldMap (foldMap f) children

grow :: Int -> Int -> Tree Int
grow low high = if low > high then Tip else Fork (grow low (middle - 1)) middle (grow (middle + 1) high)
  where middle = (low + high) `div` 2

main :: IO ()
main = do
  let tree = grow 1 5
      rose = Rose (1, [Rose (2, [Rose (3, [])]), Rose (4, [])])
  print (toList tree, length tree, sum tree, product tree, maximum tree, 3 `elem` tree, null Tip, foldr1 (-) tree)
  print (toList rose, foldl (-) 0 rose, foldr' (-) 0 rose, foldl1 (-) rose, find even rose, concatMap show rose)
  print (foldMap Sum tree, foldMap Product tree, foldMap (All . odd) tree, foldMap (Any . odd) tree)
  print (foldMap (First . Just) tree, foldMap (Last . Just) tree, foldMap (Dual . show) tree, appEndo (foldMap (Endo . (:)) tree) [])
  print (fold (fmap (\n -> ([n], Sum n)) tree), mconcat [Just "a", Nothing, Just "b"], getAlt (foldMap (Alt . Just) tree))
  print (mapAccumL (\n a -> (n + 1, a * n)) 0 (grow 1 3), mapAccumR (\n a -> (n + 1, a * n)) 0 (grow 1 3))
  print (traverse (\n -> if n < 9 then Just n else Nothing) (grow 1 2), length (sequenceA (fmap (\n -> [1 .. n]) tree)))
  print (runIdentity (traverse (Identity . succ) "HAL"), Just (Identity 3), fmapDefault negate (grow 1 1), foldMapDefault show tree)
  print (asum [Nothing, Just 2], foldrM (\a b -> [a + b, a - b]) 0 [1, 2], foldlM (\b a -> [a + b, a - b]) 0 [1, 2])
  for_ rose (putStr . show) >> traverse_ print (Just 1) >> sequenceA_ [putStr "a", putStrLn "b"]
  for (grow 1 2) print >>= print
