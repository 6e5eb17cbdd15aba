import Data.Array (elems)
import Data.Foldable
import Data.Graph
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as S
import Data.Tree
import Sampling

-- Made in many ways, so that its trees have many shapes.
newtype Items = Items (Seq Int)

instance Sample Items where
  sample = fmap (Items . foldl' grow S.empty) (listOf sample)
    where
      grow items a = case a `mod` 7 of
        0 -> S.fromList [a .. a + 9] >< items
        1 -> S.drop 2 items >< S.fromFunction (abs a) negate
        2 -> S.reverse (a <| items)
        3 -> S.insertAt a a items
        4 -> a <| items
        _ -> items |> a

-- Reads a sequence by each of its ways in.
shown :: Seq Int -> String
shown items = show (toList items) ++ show (all (== toList items) [map (S.index items) [0 .. length items - 1], fromLeft items, fromRight [] items])
  where
    fromLeft rest = case S.viewl rest of { EmptyL -> []; a :< later -> a : fromLeft later }
    fromRight done rest = case S.viewr rest of { EmptyR -> done; earlier :> a -> fromRight (a : done) earlier }

newtype Network = Network Graph

instance Sample Network where
  sample = below 12 >>= \top -> fmap (Network . buildG (0, top)) (listOf ((,) <$> below (top + 1) <*> below (top + 1)))

main :: IO ()
main = do
  check "positions" $ \(Items s) n -> concatMap shown
    [S.take n s, S.drop n s, S.update n 0 s, S.adjust' negate n s, S.deleteAt n s, S.replicate (abs n) n, S.cycleTaking n (0 <| s)]
      ++ show (S.lookup n s, S.chunksOf (abs n + 1) s)
  check "two" $ \(Items s) (Items t) -> concatMap shown [s >< t, S.zipWith (-) s t, (-) <$> S.take 5 s <*> t, S.take 3 s *> t, S.take 4 s >>= (<| t)]
    ++ show (s == t, compare s t)
  check "searches" $ \(Items s) a -> concatMap (\(x, y) -> shown x ++ shown y) [f (< a) s | f <- [S.spanl, S.spanr, S.breakl, S.breakr, S.partition]]
    ++ show ([S.elemIndexL a s, S.elemIndexR a s], [S.findIndicesL even s, S.findIndicesR even s])
  check "whole" $ \(Items s) -> concatMap shown
    [S.sort s, S.sortOn abs s, S.filter even s, S.scanl (-) 0 s, S.scanr (-) 0 s, S.intersperse 0 s, S.mapWithIndex (*) s]
      ++ show (S.inits (S.take 9 s), S.tails (S.take 9 s), S.traverseWithIndex (\i a -> ([i], a)) s, S.viewl s, read (show s) == s)
      ++ show [foldl (-) 0 s, foldr' (-) 0 s, S.foldlWithIndex (\b i a -> i * a - b) 0 s, S.foldrWithIndex (\i a b -> i * a - b) 0 s]
  print (S.index (S.replicate (2 ^ 50) 'x') (2 ^ 49), S.index (S.fromFunction (2 ^ 50) (* 2)) 123456789012)
  check "searching graphs" $ \(Network g) -> show [dff g, components g, scc g] ++ show [topSort g, reverseTopSort g, reachable g 0]
    ++ show (edges (transposeG g), elems (indegree g), elems (outdegree g), path g 0 1)
  check "biconnected" $ \(Network g) -> show (bcc g)
  check "strong components" $ \(Network g) -> show (stronglyConnComp [(v, -v, map negate (20 : next)) | (v, next) <- zip [0 :: Int ..] (elems g)])
  check "trees" $ \(Small n) -> let (order, tree) = unfoldTreeM_BF (\a -> ([a], (a, [a `div` 2 | a > 0] ++ [a `div` 3 | a > 2]))) n
    in show (order, levels tree) ++ drawTree (fmap show tree)
