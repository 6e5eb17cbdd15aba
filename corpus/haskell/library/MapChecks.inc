-- What Map and IntMap have in common. M is the module of maps, S that of their key sets, and Merge the merge API.

instance Sample Table where
  sample = fmap (Table . M.fromList . map (\(Key k, a) -> (k, a))) sample

-- Equality compares shapes in an IntMap, so this also shows that the tree is the right one.
shown :: MAP Int -> String
shown table = show (M.toList table) ++ show (table == M.fromList (M.toList table), VALID table)

halved :: Int -> Maybe Int
halved a = if even a then Just (a `div` 2) else Nothing

common :: IO ()
common = do
  check "lookups" $ \(Table t) (Key k) ->
    show [M.lookupLT k t, M.lookupLE k t, M.lookupGT k t, M.lookupGE k t, M.lookupMin t, M.lookupMax t]
      ++ show [M.lookup k t, t M.!? k, Just (M.findWithDefault 0 k t), Just (M.size t), if M.member k t then Just (t M.! k) else Nothing]
  check "building" $ \pairs -> let sorted = sortOn fst pairs in concatMap shown
    [ M.fromListWith (-) pairs, M.fromListWithKey (\k a b -> k + a - b) pairs, M.fromAscList sorted, M.fromAscListWith (-) sorted
    , M.fromSet negate (S.fromList (map fst pairs)) ]
  check "changing" $ \(Table t) (Key k) a -> concatMap shown $
    [ M.insert k a t, M.insertWith (-) k a t, M.delete k t, M.adjust negate k t, M.update halved k t, M.alter (maybe (Just a) halved) k t
    , M.deleteMin t, M.deleteMax t, M.fromDistinctAscList (M.toAscList t) ]
      ++ M.alterF (\old -> [Nothing, Just (sum old)]) k t ++ [f halved t | not (M.null t), f <- [M.updateMin, M.updateMax]]
  check "old values" $ \(Table t) (Key k) -> show [M.insertLookupWithKey (\j a b -> j + a - b) k 1 t, M.updateLookupWithKey (const halved) k t]
  check "combining" $ \(Table s) (Table t) -> concatMap shown
    [ M.union s t, M.unionWith (-) s t, M.unionsWith (-) [s, t, s], M.difference s t, M.intersection s t, M.intersectionWith (-) s t
    , M.differenceWith (\a b -> halved (a + b)) s t, M.restrictKeys s (M.keysSet t), M.withoutKeys s (M.keysSet t), M.compose s t
    , M.mergeWithKey (\k a b -> halved (k + a + b)) (M.map negate) (M.filter odd) s t ]
      ++ show [M.disjoint s t, M.isSubmapOfBy (<=) s t, M.isSubmapOf s (s <> t), M.isProperSubmapOf s t, s == t, s < t]
  check "merging" $ \(Table s) (Table t) ->
    shown (Merge.merge (Merge.mapMissing (+)) (Merge.filterMissing (const even)) (Merge.zipWithMaybeMatched (\_ a b -> halved (a - b))) s t)
      ++ show (Merge.mergeA (Merge.traverseMissing (\k a -> ([k], a))) Merge.preserveMissing (Merge.zipWithAMatched (\k a b -> ([k], a * b))) s t)
  check "dividing" $ \(Table t) (Key k) -> concatMap (\(a, b) -> shown a ++ shown b)
    [M.split k t, M.partition even t, M.mapEither (\a -> maybe (Left a) Right (halved a)) t, (M.mapMaybe halved t, M.filterWithKey (<) t)]
      ++ show (M.splitLookup k t, M.minViewWithKey t, M.maxView t, M.unions (M.splitRoot t))
  check "walking" $ \(Table t) ->
    show (M.foldr (-) 0 t, M.foldl (-) 0 t, M.foldrWithKey' (\k a b -> k - a - b) 0 t, M.foldMapWithKey (\k a -> [k, a]) t, M.toDescList t)
      ++ show [M.mapAccum (\s a -> (s + a, s)) 0 t, M.mapAccumRWithKey (\s k a -> (s + a, s + k)) 0 t]
      ++ show (M.traverseMaybeWithKey (\k a -> ([k], halved a)) t, read (show t) == t)
      ++ concatMap shown [M.mapKeys (`div` 3) t, M.mapKeysWith (-) (`div` 3) t, M.mapWithKey (+) t]
