-- What a strict ByteString or Text does whatever its elements are. PACKED is the type, and its constructor holds a string,
-- a start and an end. The module defines `empty`, `emptyInput`, `length`, and these on the indices of bytes: `after` and
-- `before`, which step over an element, and `forwards` and `backwards`, which step over so many as far as a limit.

whole :: Bytes -> PACKED
whole !bytes = PACKED bytes 0 (sizeOfBytes bytes)

byteCount :: PACKED -> Int
byteCount (PACKED _ start end) = end - start

null :: PACKED -> Bool
null (PACKED _ start end) = start >= end

copy, tail, init, reverse :: PACKED -> PACKED
copy (PACKED bytes start end) = whole (sliceOf bytes start end)
tail (PACKED bytes start end) = if start >= end then emptyInput "tail" else PACKED bytes (after bytes start) end
init (PACKED bytes start end) = if start >= end then emptyInput "init" else PACKED bytes start (before bytes end)
reverse (PACKED bytes start end) = whole $ built (end - start) $ \buffer ->
  let element !from = if from >= end then return (end - start) else let !to = after bytes from in move from to (end - to)
      move !from !to !place = if from >= to then element to else writeByte buffer place (byteAt bytes from) >> move (from + 1) to (place + 1)
  in element start

append :: PACKED -> PACKED -> PACKED
append a@(PACKED first i j) b@(PACKED second k l)
  | i >= j = b
  | k >= l = a
  | otherwise = whole $ built (j - i + l - k) $ \buffer ->
      copyInto buffer 0 first i (j - i) >> copyInto buffer (j - i) second k (l - k) >> return (j - i + l - k)

concat :: [PACKED] -> PACKED
concat [part] = part
concat parts = whole (built (L.foldl' (\size part -> size + byteCount part) 0 parts) (\buffer -> fill buffer 0 parts))
  where
    fill _ !used [] = return used
    fill buffer used (PACKED bytes start end : rest) = copyInto buffer used bytes start (end - start) >> fill buffer (used + end - start) rest

intercalate :: PACKED -> [PACKED] -> PACKED
intercalate between parts = concat (L.intersperse between parts)

repeated :: Int -> PACKED -> PACKED
repeated count part@(PACKED bytes start end)
  | count <= 0 || size == 0 = empty
  | count == 1 = part
  | count > maxBound `quot` size = errorWithoutStackTrace "replicate: size overflow"
  | count > 64 = let (blocks, rest) = count `quotRem` 32 in append (times blocks (times 32 part)) (repeated rest part)
  | otherwise = times count part
  where
    !size = end - start
    times !n (PACKED from i j) = whole $ built (n * (j - i)) $ \buffer ->
      let fill !used = if used == n * (j - i) then return used else copyInto buffer used from i (j - i) >> fill (used + j - i) in fill 0

take, drop, takeEnd, dropEnd :: Int -> PACKED -> PACKED
take count (PACKED bytes start end) = PACKED bytes start (forwards count bytes start end)
drop count (PACKED bytes start end) = PACKED bytes (forwards count bytes start end) end
takeEnd count (PACKED bytes start end) = PACKED bytes (backwards count bytes start end) end
dropEnd count (PACKED bytes start end) = PACKED bytes start (backwards count bytes start end)

splitAt :: Int -> PACKED -> (PACKED, PACKED)
splitAt count part@(PACKED bytes start end) = cutAt (forwards count bytes start end) part

cutAt :: Int -> PACKED -> (PACKED, PACKED)
cutAt !index (PACKED bytes start end) = (PACKED bytes start index, PACKED bytes index end)

inits, tails, group :: PACKED -> [PACKED]
inits (PACKED bytes start end) = from start
  where from !index = PACKED bytes start index : if index >= end then [] else from (after bytes index)
tails part = part : if null part then [] else tails (tail part)
group (PACKED bytes start end) = if start >= end then [] else run (after bytes start)
  where
    size = after bytes start - start
    run !index
      | index < end && sameRanges size bytes start bytes index = run (index + size)
      | otherwise = PACKED bytes start index : group (PACKED bytes index end)

transpose :: [PACKED] -> [PACKED]
transpose rows = case L.filter (not . null) rows of
  [] -> []
  longer -> concat (L.map (take 1) longer) : transpose (L.map tail longer)

isPrefixOf, isSuffixOf, isInfixOf :: PACKED -> PACKED -> Bool
isPrefixOf (PACKED a i j) (PACKED b k l) = j - i <= l - k && sameRanges (j - i) a i b k
isSuffixOf (PACKED a i j) (PACKED b k l) = j - i <= l - k && sameRanges (j - i) a i b (l - (j - i))
isInfixOf (PACKED a i j) (PACKED b k l) = i >= j || findSlice a i j b k l >= 0

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix prefix part@(PACKED bytes start end) = if isPrefixOf prefix part then Just $! PACKED bytes (start + byteCount prefix) end else Nothing
stripSuffix suffix part@(PACKED bytes start end) = if isSuffixOf suffix part then Just $! PACKED bytes start (end - byteCount suffix) else Nothing

breakSubstring :: PACKED -> PACKED -> (PACKED, PACKED)
breakSubstring (PACKED a i j) part@(PACKED b k l) = cutAt (if i >= j then k else if found < 0 then l else found) part
  where found = findSlice a i j b k l

instance Eq PACKED where
  PACKED a i j == PACKED b k l = j - i == l - k && sameRanges (j - i) a i b k

instance Ord PACKED where
  compare (PACKED a i j) (PACKED b k l) = compareSlices a i j b k l

instance Semigroup PACKED where
  (<>) = append
  stimes count part
    | count < 0 = errorWithoutStackTrace "stimes: non-negative multiplier expected"
    | otherwise = repeated (fromInteger (min (toInteger count) (toInteger (maxBound :: Int)))) part

instance Monoid PACKED where
  mempty = empty
  mconcat = concat

instance NFData PACKED where
  rnf part = part `seq` ()
