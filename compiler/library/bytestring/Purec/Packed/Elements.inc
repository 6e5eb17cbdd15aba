-- What a strict ByteString or Text does with its elements, of type ELEMENT. Beyond what Sequence.inc has, the module defines
-- `at`, which reads one at the index of a byte, and `put`, which writes at most WIDEST bytes and gives the index after them.
-- `narrowed` is what reading gives for an element that has been written.

-- The size is a first guess.
generated :: Int -> (s -> Maybe (ELEMENT, s)) -> s -> PACKED
generated guess step seed = whole (region (newBuffer (guess + WIDEST) >>= \buffer -> fill buffer guess 0 seed))
  where
    fill !buffer !room !used state
      | used > room = let !more = 2 * used + 8 in enlarged buffer used (more + WIDEST) >>= \larger -> fill larger more used state
      | otherwise = case step state of
          Nothing -> bytesIn buffer 0 used
          Just (e, next) -> put buffer used e >>= \filled -> fill buffer room filled next

pack :: [ELEMENT] -> PACKED
pack list = generated 20 L.uncons list

unpack :: PACKED -> [ELEMENT]
unpack (PACKED bytes start end) = from start
  where from !index = if index >= end then [] else let !e = at bytes index in e : from (after bytes index)

singleton :: ELEMENT -> PACKED
singleton e = whole (built WIDEST (\buffer -> put buffer 0 e))

infixr 5 `cons`
infixl 5 `snoc`

cons :: ELEMENT -> PACKED -> PACKED
cons e (PACKED bytes start end) = whole $ built (end - start + WIDEST) $ \buffer ->
  put buffer 0 e >>= \used -> copyInto buffer used bytes start (end - start) >> return (used + end - start)

snoc :: PACKED -> ELEMENT -> PACKED
snoc (PACKED bytes start end) e = whole $ built (end - start + WIDEST) $ \buffer ->
  copyInto buffer 0 bytes start (end - start) >> put buffer (end - start) e

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons (PACKED bytes start end)
  | start >= end = Nothing
  | otherwise = let { !e = at bytes start; !rest = PACKED bytes (after bytes start) end } in Just (e, rest)

unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc (PACKED bytes start end)
  | start >= end = Nothing
  | otherwise = let { !index = before bytes end; !e = at bytes index } in Just (PACKED bytes start index, e)

head, last, maximum, minimum :: PACKED -> ELEMENT
head (PACKED bytes start end) = if start >= end then emptyInput "head" else at bytes start
last (PACKED bytes start end) = if start >= end then emptyInput "last" else at bytes (before bytes end)
maximum part = if null part then emptyInput "maximum" else foldl1' max part
minimum part = if null part then emptyInput "minimum" else foldl1' min part

map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f (PACKED bytes start end) = generated (end - start) step start
  where step !index = if index >= end then Nothing else let !e = at bytes index in Just (f e, after bytes index)

filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
filter wanted (PACKED bytes start end) = whole $ built (end - start) $ \buffer ->
  let fill !index !used
        | index >= end = return used
        | otherwise = let !e = at bytes index in if wanted e then put buffer used e >>= fill (after bytes index) else fill (after bytes index) used
  in fill start 0

partition :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
partition wanted part = (filter wanted part, filter (not . wanted) part)

intersperse :: ELEMENT -> PACKED -> PACKED
intersperse e part = generated (2 * byteCount part) L.uncons (L.intersperse e (unpack part))

concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f part = concat (foldr (\e rest -> f e : rest) [] part)

foldl, foldl' :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl f initial (PACKED bytes start end) = upTo end
  where upTo !index = if index <= start then initial else let { !i = before bytes index; !e = at bytes i } in f (upTo i) e
foldl' f initial (PACKED bytes start end) = from initial start
  where from !a !index = if index >= end then a else let !e = at bytes index in from (f a e) (after bytes index)

foldr, foldr' :: (ELEMENT -> a -> a) -> a -> PACKED -> a
foldr f final (PACKED bytes start end) = from start
  where from !index = if index >= end then final else let !e = at bytes index in f e (from (after bytes index))
foldr' f final (PACKED bytes start end) = upTo final end
  where upTo !a !index = if index <= start then a else let { !i = before bytes index; !e = at bytes i } in upTo (f e a) i

foldl1, foldl1', foldr1, foldr1' :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 f part = maybe (emptyInput "foldl1") (uncurry (foldl f)) (uncons part)
foldl1' f part = maybe (emptyInput "foldl1'") (uncurry (foldl' f)) (uncons part)
foldr1 f part = maybe (emptyInput "foldr1") (\(rest, e) -> foldr f e rest) (unsnoc part)
foldr1' f part = maybe (emptyInput "foldr1'") (\(rest, e) -> foldr' f e rest) (unsnoc part)

-- Where the elements that pass end, from the front and from the back.
reach, reachBack :: (ELEMENT -> Bool) -> PACKED -> Int
reach passes (PACKED bytes start end) = from start
  where from !index = if index < end && (passes $! at bytes index) then from (after bytes index) else index
reachBack passes (PACKED bytes start end) = upTo end
  where upTo !index = if index > start && (passes $! at bytes (before bytes index)) then upTo (before bytes index) else index

any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
any wanted part = not (all (not . wanted) part)
all wanted part = null (dropWhile wanted part)

find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find wanted part = fmap fst (uncons (dropWhile (not . wanted) part))

findIndex :: (ELEMENT -> Bool) -> PACKED -> Maybe Int
findIndex wanted part = case break wanted part of
  (front, rest) -> if null rest then Nothing else Just $! length front

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (ELEMENT -> Bool) -> PACKED -> PACKED
takeWhile passes part@(PACKED bytes start _) = PACKED bytes start (reach passes part)
dropWhile passes part@(PACKED bytes _ end) = PACKED bytes (reach passes part) end
takeWhileEnd passes part@(PACKED bytes _ end) = PACKED bytes (reachBack passes part) end
dropWhileEnd passes part@(PACKED bytes start _) = PACKED bytes start (reachBack passes part)

span, break, spanEnd, breakEnd :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span passes part = cutAt (reach passes part) part
break stops part = span (not . stops) part
spanEnd passes part = cutAt (reachBack passes part) part
breakEnd stops part = spanEnd (not . stops) part

-- The parts between separators, of which even an empty input has one.
fields :: (ELEMENT -> Bool) -> PACKED -> [PACKED]
fields separates part = case break separates part of
  (!field, !rest) -> field : if null rest then [] else fields separates (tail rest)

groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy related part = case uncons part of
  Nothing -> []
  Just (first, rest) -> case cutAt (reach (related first) rest) part of (!run, !later) -> run : groupBy related later

unfoldr :: (a -> Maybe (ELEMENT, a)) -> a -> PACKED
unfoldr step seed = generated 20 step seed

narrowing :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> ELEMENT -> ELEMENT
narrowing f a b = narrowed (f a b)

scanl, scanr :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl f initial part = generated (byteCount part + 1) L.uncons (L.scanl (narrowing f) (narrowed initial) (unpack part))
scanr f final part = reverse (scanl (flip f) final (reverse part))

scanl1, scanr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> PACKED
scanl1 f part = maybe empty (uncurry (scanl f)) (uncons part)
scanr1 f part = reverse (scanl1 (flip f) (reverse part))

mapAccumL, mapAccumR :: (a -> ELEMENT -> (a, ELEMENT)) -> a -> PACKED -> (a, PACKED)
mapAccumL f initial part@(PACKED bytes start end) = region $ newBuffer (WIDEST * length part) >>= \buffer ->
  let fill !index !used !a
        | index >= end = bytesIn buffer 0 used >>= \made -> return (a, whole made)
        | otherwise = case f a $! at bytes index of (next, e) -> put buffer used e >>= \filled -> fill (after bytes index) filled next
  in fill start 0 initial
mapAccumR f final part = fmap reverse (mapAccumL f final (reverse part))

zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
zip a b = L.zip (unpack a) (unpack b)
