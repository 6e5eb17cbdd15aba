-- Data.Set, function by function.
import Data.Set (Set)
import qualified Data.Set as Set

reachable :: Ord a => (a -> [a]) -> a -> Set a
reachable next = visit Set.empty
  where visit seen a = if a `Set.member` seen then seen else foldl visit (Set.insert a seen) (next a)

main :: IO ()
main = do
  let s = Set.fromList "mississippi river"
      t = Set.fromAscList "aeeiou"
  print (s, Just t, Set.size s, Set.notMember 'a' s, Set.delete 's' s, Set.toDescList t)
  print (Set.union s t, Set.intersection s t, s Set.\\ t, Set.unions [t, Set.singleton 'z'], Set.disjoint s t)
  print (Set.isSubsetOf t t, Set.isProperSubsetOf t t, Set.isSubsetOf t s, compare s t, s == s <> s)
  print [[f c t | f <- [Set.lookupLT, Set.lookupLE, Set.lookupGE, Set.lookupGT]] | c <- "afu"]
  print (Set.filter (> 'm') s, Set.partition (> 'm') s, Set.splitMember 'i' t, Set.spanAntitone (< 'j') t, Set.map (> 'e') t)
  print (Set.findMin s, Set.lookupMax s, Set.minView t, Set.deleteFindMax t, Set.elemAt 2 t, Set.findIndex 'o' t, Set.splitAt 2 t)
  print (Set.foldr (:) "" t, Set.foldl' (flip (:)) "" t, maximum t, 'e' `elem` t, read "fromList [2,1,2]" :: Set Int)
  print (Set.powerSet (Set.take 3 t), Set.cartesianProduct (Set.take 2 t) (Set.fromList [1, 2]), Set.disjointUnion (Set.take 1 t) (Set.drop 4 t))
  let orbit = reachable (\n -> [n * 3 `mod` 1000, (n + 250) `mod` 1000]) (1 :: Int)
      pieces = concat [[a, b, Set.union b (Set.map (+ 2000) a)] | pivot <- [0, 77 .. 1000], let (a, b) = Set.split pivot orbit]
  print (Set.size orbit, sum orbit, all Set.valid (orbit : Set.filter even orbit : pieces))
