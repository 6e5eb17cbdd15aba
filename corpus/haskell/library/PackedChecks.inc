-- What all kinds of ByteString and Text have in common. P is the module, PACKED its type, and ELEMENT that of its elements.
-- The program defines how to sample one.

marked :: ELEMENT -> Bool
marked e = even (fromEnum e)

mixed :: ELEMENT -> ELEMENT -> ELEMENT
mixed a b = toEnum ((3 * fromEnum a + fromEnum b) `mod` 251)

-- These depend on the type of the elements.
byElement :: IO ()
byElement = do
  check "ends" $ \(Packed p) e -> show ([P.cons e p, P.snoc p e, P.singleton e, P.pack (P.unpack p)], P.uncons p, P.unsnoc p)
    ++ concat [show [P.head p, P.last p, P.maximum p, P.minimum p, P.index p (P.length p `div` 2)] | not (P.null p)]
  check "mapping" $ \(Packed p) e -> show
    [ P.map (mixed e) p, P.filter marked p, P.intersperse e p, P.concatMap (\a -> P.pack [a, e]) p, P.scanl mixed e p
    , P.unfoldr (\list -> if null list then Nothing else Just (head list, drop 2 list)) (P.unpack p) ]
      ++ show [P.mapAccumL (\s a -> (mixed a s, s)) e p, P.mapAccumR (\s a -> (mixed a s, s)) e p]
  check "folding" $ \(Packed p) e -> show (P.foldl (flip (:)) [] p, P.foldl' mixed e p, P.foldr (:) [] p, P.all marked p, P.any marked p)
    ++ concat [show [P.foldl1 mixed p, P.foldl1' mixed p, P.foldr1 mixed p] | not (P.null p)]
  check "searching" $ \(Packed p) (Packed q) e -> show
    ([P.span marked p, P.break (== e) p, P.partition marked p], [P.takeWhile (/= e) p, P.dropWhile marked p], P.find marked p, P.elem e p)
      ++ show (P.groupBy (\a b -> marked a == marked b) p, P.zip p q)

asSequence :: IO ()
asSequence = do
  check "slicing" $ \(Packed p) (Small count) -> let n = fromIntegral count in
    show ([P.take n p, P.drop n p, P.reverse p], P.splitAt n p, P.length p, P.inits (P.take 9 p), P.tails (P.take 9 p), P.group p)
      ++ concat [show [P.tail p, P.init p] | not (P.null p)]
  check "joining" $ \(Packed p) packs -> let ps = [q | Packed q <- take 9 packs] in
    show ([P.concat ps, P.intercalate p ps, p <> mconcat ps, stimes (70 + length ps) (P.take 2 p), read (show p)], P.transpose ps)
  check "comparing" $ \(Packed p) (Packed q) (Packed r) -> show
    [ (compare a b, a == b, P.isPrefixOf a b, P.isSuffixOf a b, P.stripPrefix a b, P.stripSuffix a b)
    | (a, b) <- [(p, q), (p, p <> q), (q, p <> q), (p <> p <> q, p <> p <> r), (p <> q <> r, P.pack (P.unpack (p <> q)) <> r)] ]
