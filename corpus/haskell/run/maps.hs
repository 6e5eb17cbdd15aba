-- Data.Map, function by function.
import qualified Data.Map as Map
import qualified Data.Set as Set

main :: IO ()
main = do
  let m = Map.fromList [(5, "e"), (1, "a"), (3, "c"), (9, "i"), (1, "A")] :: Map.Map Int String
      n = Map.fromListWith (++) [(3, "x"), (4, "y"), (3, "z")]
      tagged k a b = show k ++ a ++ b
      unlessC a = if a == "c" then Nothing else Just (a ++ "!")
  print (m, Just n, Map.size m, Map.null m, m Map.! 3, m Map.!? 4, Map.findWithDefault "?" 2 m, Map.notMember 2 m)
  print [[f k m | f <- [Map.lookupLT, Map.lookupLE, Map.lookupGE, Map.lookupGT]] | k <- [1, 4, 9]]
  print (Map.insert 3 "n" m, Map.insertWith (++) 3 "n" m, Map.insertLookupWithKey tagged 5 "n" m, Map.delete 5 m)
  print (Map.adjust reverse 3 n, Map.update unlessC 3 m, [Map.updateLookupWithKey (const unlessC) k m | k <- [1, 2, 3]])
  print (Map.alter (maybe (Just "new") unlessC) 2 m, Map.alterF (\old -> [Nothing, fmap reverse old]) 3 n)
  print (Map.union m n, Map.unionWithKey tagged m n, Map.unionsWith (++) [m, n, m], m Map.\\ n, n <> m)
  print (Map.intersection m n, Map.intersectionWith (,) m n, Map.differenceWith (\_ b -> Just b) m n, Map.disjoint m n)
  print (Map.mergeWithKey (\_ a b -> Just (length a + length b)) (Map.map length) (const Map.empty) m n)
  print (Map.mapWithKey replicate n, Map.mapKeys (`div` 4) m, Map.mapKeysWith (++) (`div` 4) m, Map.mapKeysMonotonic (* 2) n)
  print (Map.mapAccum (\s a -> (s ++ a, s)) "" m, Map.mapAccumRWithKey (\s k _ -> (s + k, s)) 0 m)
  print (Map.foldr (++) "" m, Map.foldl' (flip (++)) "" m, Map.foldrWithKey tagged "" m, Map.foldMapWithKey (\k _ -> [k]) m, concat m)
  print (Map.keys m, Map.elems m, Map.toDescList m, Map.keysSet m, Map.fromSet even (Map.keysSet n))
  print (Map.fromAscListWith (++) [(1, "a"), (1, "b"), (2, "c")], Map.fromDescList [(2, 'a'), (2, 'b'), (1, 'c')])
  print (Map.filter (> "c") m, Map.partitionWithKey (\k _ -> k > 3) m, Map.mapMaybe unlessC m)
  print (Map.mapEither (\a -> maybe (Left a) Right (unlessC a)) m, Map.split 3 m, Map.splitLookup 5 m, Map.spanAntitone (< 4) m)
  print (Map.restrictKeys m (Set.fromList [1, 2, 9]), Map.withoutKeys m (Set.fromList [1, 2, 9]), Map.isSubmapOf (Map.take 2 m) m)
  print (Map.lookupIndex 5 m, Map.elemAt 1 m, Map.deleteAt 0 m, Map.splitAt 3 m, Map.updateMax unlessC m)
  print (Map.findMin m, Map.lookupMax m, Map.deleteFindMax m, Map.minViewWithKey n, Map.maxView n, Map.deleteMin n)
  print (m == m, compare m n, read "fromList [(2,'b'),(1,'a')]" :: Map.Map Int Char, Map.compose m (Map.singleton 'k' 9))
  Map.traverseWithKey (\k a -> print k >> return (length a)) m >>= print
