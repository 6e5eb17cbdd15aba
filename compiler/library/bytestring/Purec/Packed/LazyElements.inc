-- What a lazy ByteString or Text does with its elements. E is the module with Elements.inc for its chunks.

-- The chunks start small, so that little of an endless source is read ahead.
unfoldr :: (a -> Maybe (ELEMENT, a)) -> a -> PACKED
unfoldr step seed = from 32 seed
  where
    from !room state = region $ newBuffer (room + WIDEST) >>= \buffer ->
      let finish used rest = bytesIn buffer 0 used >>= \made -> return (chunk (S.whole made) rest)
          fill !used a
            | used >= room = finish used (from (min 4096 (2 * room)) a)
            | otherwise = maybe (finish used Empty) (\(e, next) -> E.put buffer used e >>= \filled -> fill filled next) (step a)
      in fill 0 state

pack :: [ELEMENT] -> PACKED
pack list = unfoldr L.uncons list

unpack :: PACKED -> [ELEMENT]
unpack parts = foldr (:) [] parts

singleton, repeat :: ELEMENT -> PACKED
singleton e = Chunk (E.singleton e) Empty
repeat e = cycle (fromStrict (S.repeated 4096 (E.singleton e)))

iterate :: (ELEMENT -> ELEMENT) -> ELEMENT -> PACKED
iterate f first = unfoldr (\ !e -> Just (e, E.narrowed (f e))) (E.narrowed first)

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

cons, cons' :: ELEMENT -> PACKED -> PACKED
cons e parts = Chunk (E.singleton e) parts
cons' e (Chunk first rest) | S.byteCount first < 16 = Chunk (E.cons e first) rest
cons' e parts = cons e parts

snoc :: PACKED -> ELEMENT -> PACKED
snoc parts e = append parts (singleton e)

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons Empty = Nothing
uncons (Chunk first rest) = let !e = E.head first in Just (e, chunk (S.tail first) rest)

unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc parts = if null parts then Nothing else Just (init parts, last parts)

head, last, maximum, minimum :: PACKED -> ELEMENT
head parts = maybe (emptyInput "head") fst (uncons parts)
last Empty = emptyInput "last"
last (Chunk first rest) = E.last (foldlChunks (\_ part -> part) first rest)
maximum parts = if null parts then emptyInput "maximum" else foldl1' max parts
minimum parts = if null parts then emptyInput "minimum" else foldl1' min parts

index :: PACKED -> Int64 -> ELEMENT
index parts n
  | n < 0 = failure "index" ("negative index: " <> show n)
  | otherwise = maybe (failure "index" ("index too large: " <> show n)) fst (uncons (drop n parts))

map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f parts = mapChunks (E.map f) parts

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (ELEMENT -> Bool) -> PACKED -> PACKED
filter wanted parts = mapChunks (E.filter wanted) parts
takeWhile passes parts = foldrChunks (\part later -> case E.span passes part of (front, back) -> chunk front (if S.null back then later else Empty)) Empty parts
dropWhile _ Empty = Empty
dropWhile passes (Chunk first rest) = let !back = E.dropWhile passes first in if S.null back then dropWhile passes rest else Chunk back rest
takeWhileEnd passes parts = reverse (takeWhile passes (reverse parts))
dropWhileEnd passes parts = foldrChunks step Empty parts
  where step part later = if passes (E.last part) && null later then fromStrict (E.dropWhileEnd passes part) else Chunk part later

span, break, partition :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span _ Empty = (Empty, Empty)
span passes (Chunk first rest) = case E.span passes first of
  (front, back)
    | S.null back -> let (more, later) = span passes rest in (Chunk first more, later)
    | otherwise -> (fromStrict front, Chunk back rest)
break stops parts = span (not . stops) parts
partition wanted parts = (filter wanted parts, filter (not . wanted) parts)

fields :: (ELEMENT -> Bool) -> PACKED -> [PACKED]
fields separates parts = case break separates parts of
  (field, rest) -> field : if null rest then [] else fields separates (tail rest)

groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy _ Empty = []
groupBy related parts = case span (related (head parts)) (tail parts) of (run, later) -> append (take 1 parts) run : groupBy related later

intersperse :: ELEMENT -> PACKED -> PACKED
intersperse e parts = fromChunks (L.intersperse (E.singleton e) (L.map (E.intersperse e) (toChunks parts)))

concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f parts = foldr (append . f) Empty parts

foldl, foldl' :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl f initial parts = L.foldl (E.foldl f) initial (toChunks parts)
foldl' f initial parts = foldlChunks (E.foldl' f) initial parts

foldr :: (ELEMENT -> a -> a) -> a -> PACKED -> a
foldr f final parts = foldrChunks (\part later -> E.foldr f later part) final parts

foldl1, foldl1', foldr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 f parts = maybe (emptyInput "foldl1") (uncurry (foldl f)) (uncons parts)
foldl1' f parts = maybe (emptyInput "foldl1'") (uncurry (foldl' f)) (uncons parts)
foldr1 f parts = if null parts then emptyInput "foldr1" else L.foldr1 f (unpack parts)

any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
any wanted parts = L.any (E.any wanted) (toChunks parts)
all wanted parts = L.all (E.all wanted) (toChunks parts)

elem :: ELEMENT -> PACKED -> Bool
elem e parts = L.any (E.elem e) (toChunks parts)

find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find wanted parts = fmap fst (uncons (dropWhile (not . wanted) parts))

scanl :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl f initial parts = pack (L.scanl (E.narrowing f) (E.narrowed initial) (unpack parts))

mapAccumL, mapAccumR :: (a -> ELEMENT -> (a, ELEMENT)) -> a -> PACKED -> (a, PACKED)
mapAccumL f initial parts = fmap fromChunks (L.mapAccumL (E.mapAccumL f) initial (toChunks parts))
mapAccumR f final parts = fmap fromChunks (L.mapAccumR (E.mapAccumR f) final (toChunks parts))

zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
zip a b = L.zip (unpack a) (unpack b)
