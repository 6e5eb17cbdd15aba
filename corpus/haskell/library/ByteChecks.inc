-- What strict and lazy byte strings have beyond PackedChecks.inc, whatever their elements.

byPosition :: IO ()
byPosition = check "positions" $ \(Packed p) e (Small n) ->
  show (P.elemIndex e p, P.elemIndices e p, P.findIndex marked p, P.findIndices marked p, P.count e p, P.notElem e p)
    ++ show (P.split e p, P.splitWith marked p, P.replicate (fromIntegral (3 * n)) e, P.zipWith mixed p (P.drop 1 p))

#ifdef CHARACTERS
asCharacters :: IO ()
asCharacters = check "words" $ \(Packed p) (Small n) (Key k) ->
  show (P.lines p, P.words p, P.unlines (P.words p), P.unwords (P.lines p), P.readInt p)
    ++ show [(P.readInt q, P.readInteger q) | digits <- [show k, '+' : show n, concat (replicate n "987")], let q = P.pack digits <> p]
#endif
