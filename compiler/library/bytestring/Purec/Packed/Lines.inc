-- The lines and words of a strict ByteString of characters or Text. The module defines `isBlank`.

lines, words :: PACKED -> [PACKED]
lines (PACKED bytes start end) = from start
  where
    from !i | i >= end = []
    from i = let !found = findByte bytes 10 i end in if found < 0 then [PACKED bytes i end] else PACKED bytes i found : from (found + 1)
words part = case break isBlank (dropWhile isBlank part) of
  (!word, !rest) -> if null word then [] else word : words rest

unlines, unwords :: [PACKED] -> PACKED
unlines parts = let !newline = singleton '\n' in concat (L.foldr (\part rest -> part : newline : rest) [] parts)
unwords parts = intercalate (singleton ' ') parts

strip :: PACKED -> PACKED
strip part = dropWhile isBlank (dropWhileEnd isBlank part)
