-- The lines and words of a lazy ByteString of characters or Text.

lines, words :: PACKED -> [PACKED]
lines Empty = []
lines parts = case untilNewline parts of (line, rest) -> line : lines rest
  where
    untilNewline Empty = (Empty, Empty)
    untilNewline (Chunk first@(S.PACKED bytes start end) rest)
      | found < 0 = let (more, later) = untilNewline rest in (Chunk first more, later)
      | otherwise = let !line = fromStrict (S.PACKED bytes start found) in (line, chunk (S.PACKED bytes (found + 1) end) rest)
      where !found = findByte bytes 10 start end
words parts = case dropWhile E.isBlank parts of
  Empty -> []
  rest -> case break E.isBlank rest of (word, later) -> word : words later

unlines, unwords :: [PACKED] -> PACKED
unlines parts = let !newline = E.singleton '\n' in L.foldr (\line rest -> append line (Chunk newline rest)) Empty parts
unwords parts = intercalate (singleton ' ') parts
