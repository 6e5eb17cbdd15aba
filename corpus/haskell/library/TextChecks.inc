-- What strict and lazy text have beyond PackedChecks.inc. E has the encodings, R the readers, `bytesOf` packs bytes,
-- and `lenientDecoders` are those to try on broken input.

newtype Broken = Broken [Word8]

-- Mostly the bytes at which the rules of UTF-8 and UTF-16 change.
instance Sample Broken where
  sample = fmap Broken (listOf (fmap (edges !!) (below (length edges))))
    where edges = [0, 0, 0x10, 0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xd8, 0xdc, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5]

newtype Numeral = Numeral String

instance Sample Numeral where
  sample = fmap (Numeral . take 7) (listOf (fmap ("0112999..e-+xF" !!) (below 14)))

-- The searches of text 1.2.5 miss matches that span chunks, so GHC is given a single chunk.
searched :: P.Text -> P.Text
#ifdef __PUREC__
searched = id
#else
searched = oneChunk
#endif

asText :: IO ()
asText = do
  check "trimming" $ \(Packed p) e (Small count) -> let n = fromIntegral count in show
    [ P.strip p, P.stripStart p, P.stripEnd p, P.dropAround marked p, P.takeWhileEnd marked p, P.dropWhileEnd marked p, P.takeEnd n p
    , P.dropEnd n p, P.justifyLeft n e p, P.justifyRight n e p, P.center n e p, P.replicate (9 * n) (P.take 2 p), P.unfoldrN n P.uncons p
    , P.scanr mixed e p, P.scanl1 mixed p, P.scanr1 mixed p, P.zipWith mixed p (P.drop 1 p), P.pack ['\xd800', e] ]
      ++ show (P.compareLength p (max 0 n), P.chunksOf n p, P.split marked p)
  check "words" $ \(Packed p) -> show (P.lines p, P.words p, P.unlines (P.words p), P.unwords (P.lines p)) ++ printf "%9.5s" p
  check "cases" $ \(Packed p) (Key k) -> let near = P.pack [toEnum (base + k `mod` 97) | base <- [0xb0, 0x140, 0x1c0, 0x380, 0x13a0, 0x1e80, 0x1f80, 0xfb00]] in
    show [change text | change <- [P.toUpper, P.toLower, P.toCaseFold, P.toTitle], text <- [p, near, P.intersperse ' ' near]]
  check "parts" $ \(Packed p) (Packed q) (Small n) -> concat
    [ show (P.breakOn wanted whole, P.breakOnEnd wanted whole, take 3 (P.breakOnAll wanted whole), P.splitOn wanted whole)
        ++ show (P.count wanted whole, P.replace wanted (P.pack "<>") whole, P.isInfixOf wanted whole, P.commonPrefixes (searched (wanted <> p)) whole)
    | wanted <- map searched [P.take (fromIntegral n) q, P.take 2 q], not (P.null wanted), whole <- map searched [p, P.drop 1 q <> q <> p] ]
  check "encoding" $ \(Packed p) -> show
    [ (encode p, decode (encode p) == p)
    | (encode, decode) <- [(E.encodeUtf8, E.decodeUtf8), (E.encodeUtf16LE, E.decodeUtf16LE), (E.encodeUtf16BE, E.decodeUtf16BE), (E.encodeUtf32BE, E.decodeUtf32BE)] ]
  check "decoding" $ \(Broken list) -> let bytes = bytesOf list in show
    ( E.decodeUtf8' bytes, E.decodeLatin1 bytes
    , [decode lenientDecode bytes | decode <- lenientDecoders] )
  check "reading" $ \(Numeral numeral) -> let p = P.pack (if 'e' `elem` numeral then take 5 numeral else numeral) in
    show (map ($ p) [R.decimal, R.signed R.hexadecimal] :: [Either String (Int, P.Text)], map ($ p) [R.rational, R.double] :: [Either String (Double, P.Text)])
