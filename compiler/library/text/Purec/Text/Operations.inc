-- What strict and lazy text build alike on their other operations. COUNT is the type of a length.

replicate :: COUNT -> Text -> Text
replicate = repeated

compareLength :: Text -> COUNT -> Ordering
compareLength text n
  | n < 0 || not (null (drop n text)) = GT
  | otherwise = compare (length text) n

justifyLeft, justifyRight, center :: COUNT -> Char -> Text -> Text
justifyLeft width c text = append text (repeated (width - length text) (singleton c))
justifyRight width c text = append (repeated (width - length text) (singleton c)) text
center width c text = concat [repeated (spare - spare `div` 2) (singleton c), text, repeated (spare `div` 2) (singleton c)]
  where spare = width - length text

dropAround :: (Char -> Bool) -> Text -> Text
dropAround passes text = dropWhile passes (dropWhileEnd passes text)

stripStart, stripEnd :: Text -> Text
stripStart text = dropWhile isSpace text
stripEnd text = dropWhileEnd isSpace text

chunksOf :: COUNT -> Text -> [Text]
chunksOf size text = case splitAt size text of
  (front, rest) -> if null front then [] else front : chunksOf size rest

split :: (Char -> Bool) -> Text -> [Text]
split = fields

splitOn :: Text -> Text -> [Text]
splitOn wanted text = if null wanted then emptyInput "splitOn" else from text
  where from rest = case breakOn wanted rest of (front, found) -> front : if null found then [] else from (past wanted found)

breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd wanted text = case breakOn (reverse wanted) (reverse text) of (back, front) -> (reverse front, reverse back)

count :: Text -> Text -> COUNT
count wanted text = if null wanted then emptyInput "count" else fromIntegral (L.length (splitOn wanted text) - 1)

replace :: Text -> Text -> Text -> Text
replace wanted new text = if null wanted then emptyInput "replace" else intercalate new (splitOn wanted text)

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = if hasNoCommonPrefix a b then Nothing else Just (take shared a, drop shared a, drop shared b)
  where shared = fromIntegral (L.length (L.takeWhile (uncurry (==)) (zip a b)))

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a b = pack (L.zipWith f (unpack a) (unpack b))

unfoldrN :: COUNT -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN most step seed = pack (L.take (fromIntegral most) (L.unfoldr step seed))

instance IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack

instance PrintfArg Text where
  formatArg text = formatString (unpack text)
