-- What a strict ByteString does because each element is one byte, which `code` gives.

index :: ByteString -> Int -> ELEMENT
index (ByteString bytes start end) n
  | n < 0 = errorWithoutStackTrace ("Data.ByteString.index: negative index: " <> show n)
  | n >= end - start = errorWithoutStackTrace ("Data.ByteString.index: index too large: " <> show n <> ", length = " <> show (end - start))
  | otherwise = at bytes (start + n)

indexMaybe, (!?) :: ByteString -> Int -> Maybe ELEMENT
indexMaybe (ByteString bytes start end) n = if n < 0 || n >= end - start then Nothing else Just $! at bytes (start + n)
(!?) = indexMaybe

elem, notElem :: ELEMENT -> ByteString -> Bool
elem e (ByteString bytes start end) = findByte bytes (code e) start end >= 0
notElem e part = not (elem e part)

elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe Int
elemIndex e (ByteString bytes start end) = let !found = findByte bytes (code e) start end in if found < 0 then Nothing else Just $! found - start
elemIndexEnd e part = findIndexEnd (\other -> code other == code e) part

findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe Int
findIndexEnd wanted part = let !front = dropWhileEnd (not . wanted) part in if null front then Nothing else Just $! length front - 1

elemIndices :: ELEMENT -> ByteString -> [Int]
elemIndices e (ByteString bytes start end) = from start
  where from !i = let !found = findByte bytes (code e) i end in if found < 0 then [] else found - start : from (found + 1)

findIndices :: (ELEMENT -> Bool) -> ByteString -> [Int]
findIndices wanted (ByteString bytes start end) = [i - start | i <- [start .. end - 1], wanted $! at bytes i]

count :: ELEMENT -> ByteString -> Int
count e part = foldl' (\total other -> if code other == code e then total + 1 else total) 0 part

split :: ELEMENT -> ByteString -> [ByteString]
split e part@(ByteString bytes start end) = if null part then [] else from start
  where from !i = let !found = findByte bytes (code e) i end in if found < 0 then [ByteString bytes i end] else ByteString bytes i found : from (found + 1)

splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith separates part = if null part then [] else fields separates part

replicate :: Int -> ELEMENT -> ByteString
replicate n e = repeated n (singleton e)

unfoldrN :: Int -> (a -> Maybe (ELEMENT, a)) -> a -> (ByteString, Maybe a)
unfoldrN most step seed = region $ newBuffer (max 0 most) >>= \buffer ->
  let finish used rest = bytesIn buffer 0 used >>= \made -> return (whole made, rest)
      fill !used !a
        | used >= most = finish used (Just a)
        | otherwise = maybe (finish used Nothing) (\(e, next) -> put buffer used e >>= \filled -> fill filled next) (step a)
  in fill 0 seed

zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = L.zipWith f (unpack a) (unpack b)

unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (L.map fst pairs), pack (L.map snd pairs))

narrowed :: ELEMENT -> ELEMENT
narrowed e = toEnum (code e)

put :: Words s -> Int -> ELEMENT -> ST s Int
put buffer used e = writeByte buffer used (code e) >> return (used + 1)
