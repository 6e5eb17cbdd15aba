-- What a lazy ByteString does because each element is one byte.

indexMaybe, (!?) :: ByteString -> Int64 -> Maybe ELEMENT
indexMaybe parts n = if n < 0 then Nothing else fmap fst (uncons (drop n parts))
(!?) = indexMaybe

notElem :: ELEMENT -> ByteString -> Bool
notElem e parts = not (elem e parts)

-- The positions that a search finds in each chunk, counted from the start of the first.
located :: (S.ByteString -> [Int]) -> ByteString -> [Int64]
located search parts = foldrChunks step (const []) parts 0
  where step part later !offset = L.map (fromIntegral . (+ offset)) (search part) <> later (offset + S.length part)

elemIndices :: ELEMENT -> ByteString -> [Int64]
elemIndices e parts = located (E.elemIndices e) parts

findIndices :: (ELEMENT -> Bool) -> ByteString -> [Int64]
findIndices wanted parts = located (E.findIndices wanted) parts

elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe Int64
elemIndex e parts = listToMaybe (elemIndices e parts)
elemIndexEnd e parts = L.foldl' (\_ n -> Just n) Nothing (located (maybeToList . E.elemIndexEnd e) parts)

findIndex, findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe Int64
findIndex wanted parts = listToMaybe (findIndices wanted parts)
findIndexEnd wanted parts = L.foldl' (\_ n -> Just n) Nothing (located (maybeToList . E.findIndexEnd wanted) parts)

count :: ELEMENT -> ByteString -> Int64
count e parts = fromIntegral (foldlChunks (\total part -> total + E.count e part) 0 parts)

split :: ELEMENT -> ByteString -> [ByteString]
split e parts = splitWith (\other -> E.code other == E.code e) parts

splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith separates parts = if null parts then [] else fields separates parts

replicate :: Int64 -> ELEMENT -> ByteString
replicate n e = if n < 4096 then fromStrict (E.replicate (fromIntegral n) e) else take n (repeat e)

zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = L.zipWith f (unpack a) (unpack b)

unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (L.map fst pairs), pack (L.map snd pairs))
