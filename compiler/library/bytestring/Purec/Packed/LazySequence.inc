-- What a lazy ByteString or Text does whatever its elements are. PACKED is the type, and S the module of its chunks,
-- with the names of Sequence.inc. No chunk is empty.

data PACKED = Empty | Chunk !S.PACKED PACKED

empty :: PACKED
empty = Empty

chunk :: S.PACKED -> PACKED -> PACKED
chunk first rest = if S.null first then rest else Chunk first rest

foldrChunks :: (S.PACKED -> a -> a) -> a -> PACKED -> a
foldrChunks f final = walk
  where
    walk Empty = final
    walk (Chunk first rest) = f first (walk rest)

foldlChunks :: (a -> S.PACKED -> a) -> a -> PACKED -> a
foldlChunks f = walk
  where
    walk !a Empty = a
    walk a (Chunk first rest) = walk (f a first) rest

fromStrict :: S.PACKED -> PACKED
fromStrict part = chunk part Empty

toStrict :: PACKED -> S.PACKED
toStrict parts = S.concat (toChunks parts)

fromChunks :: [S.PACKED] -> PACKED
fromChunks parts = L.foldr chunk Empty parts

toChunks :: PACKED -> [S.PACKED]
toChunks parts = foldrChunks (:) [] parts

mapChunks :: (S.PACKED -> S.PACKED) -> PACKED -> PACKED
mapChunks f parts = foldrChunks (chunk . f) Empty parts

null :: PACKED -> Bool
null Empty = True
null _ = False

length :: PACKED -> Int64
length parts = fromIntegral (foldlChunks (\total part -> total + S.length part) 0 parts)

copy, tail, init, reverse, cycle :: PACKED -> PACKED
copy parts = mapChunks S.copy parts
tail Empty = emptyInput "tail"
tail (Chunk first rest) = chunk (S.tail first) rest
init Empty = emptyInput "init"
init (Chunk first rest) = if null rest then fromStrict (S.init first) else Chunk first (init rest)
reverse parts = foldlChunks (\later part -> Chunk (S.reverse part) later) Empty parts
cycle parts = if null parts then emptyInput "cycle" else let loop = append parts loop in loop

append :: PACKED -> PACKED -> PACKED
append front back = foldrChunks Chunk back front

concat :: [PACKED] -> PACKED
concat parts = L.foldr append Empty parts

intercalate :: PACKED -> [PACKED] -> PACKED
intercalate between parts = concat (L.intersperse between parts)

repeated :: Int64 -> PACKED -> PACKED
repeated count parts
  | count <= 0 || null parts = Empty
  | count < 64 || not (null (drop 64 parts)) = append parts (repeated (count - 1) parts)
  | otherwise = append (repeated (count `quot` 64) (times 64)) (times (fromIntegral (count `rem` 64)))
  where times n = fromStrict (S.repeated n (toStrict parts))

take, drop, takeEnd, dropEnd :: Int64 -> PACKED -> PACKED
take count parts = if count <= 0 then Empty else case parts of
  Empty -> Empty
  Chunk first rest -> case S.splitAt (fromIntegral count) first of
    (front, back) -> Chunk front (if S.null back then take (count - fromIntegral (S.length front)) rest else Empty)
drop count parts = if count <= 0 then parts else case parts of
  Empty -> Empty
  Chunk first rest -> case S.splitAt (fromIntegral count) first of
    (front, back) -> if S.null back then drop (count - fromIntegral (S.length front)) rest else Chunk back rest
takeEnd count parts = drop (length parts - max 0 count) parts
dropEnd count parts = if count <= 0 then parts else asFarAs (drop count parts) parts
  where
    asFarAs Empty _ = Empty
    asFarAs (Chunk ahead later) behind = case splitAt (fromIntegral (S.length ahead)) behind of (front, back) -> append front (asFarAs later back)

splitAt :: Int64 -> PACKED -> (PACKED, PACKED)
splitAt count parts = if count <= 0 then (Empty, parts) else case parts of
  Empty -> (Empty, Empty)
  Chunk first rest -> case S.splitAt (fromIntegral count) first of
    (front, back)
      | S.null back -> let (more, later) = splitAt (count - fromIntegral (S.length front)) rest in (Chunk front more, later)
      | otherwise -> (Chunk front Empty, Chunk back rest)

inits, tails, group :: PACKED -> [PACKED]
inits parts = Empty : case parts of
  Empty -> []
  Chunk first rest -> L.map fromStrict (L.tail (S.inits first)) <> L.map (Chunk first) (L.tail (inits rest))
tails parts = parts : if null parts then [] else tails (tail parts)
group Empty = []
group parts@(Chunk first _) = let (same, later) = run parts in same : group later
  where
    run (Chunk part rest) | S.isPrefixOf (S.take 1 first) part = case L.head (S.group part) of
      front | S.byteCount front == S.byteCount part -> let (more, later) = run rest in (Chunk part more, later)
            | otherwise -> (Chunk front Empty, Chunk (dropBytes (S.byteCount front) part) rest)
    run later = (Empty, later)

dropBytes, takeBytes :: Int -> S.PACKED -> S.PACKED
dropBytes count (S.PACKED bytes start end) = S.PACKED bytes (start + count) end
takeBytes count (S.PACKED bytes start _) = S.PACKED bytes start (start + count)

transpose :: [PACKED] -> [PACKED]
transpose rows = case L.filter (not . null) rows of
  [] -> []
  longer -> fromStrict (S.concat [S.take 1 first | Chunk first _ <- longer]) : transpose (L.map tail longer)

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix Empty parts = Just parts
stripPrefix _ Empty = Nothing
stripPrefix (Chunk a moreA) (Chunk b moreB)
  | takeBytes size a == takeBytes size b = stripPrefix (chunk (dropBytes size a) moreA) (chunk (dropBytes size b) moreB)
  | otherwise = Nothing
  where !size = min (S.byteCount a) (S.byteCount b)
stripSuffix suffix parts = case splitAt (length parts - length suffix) parts of
  (front, back) -> if back == suffix then Just front else Nothing

isPrefixOf, isSuffixOf :: PACKED -> PACKED -> Bool
isPrefixOf prefix parts = maybe False (const True) (stripPrefix prefix parts)
isSuffixOf suffix parts = takeEnd (length suffix) parts == suffix

instance Eq PACKED where
  a == b = compare a b == EQ

instance Ord PACKED where
  compare Empty b = if null b then EQ else LT
  compare _ Empty = GT
  compare (Chunk a moreA) (Chunk b moreB) =
    compare (takeBytes size a) (takeBytes size b) <> compare (chunk (dropBytes size a) moreA) (chunk (dropBytes size b) moreB)
    where !size = min (S.byteCount a) (S.byteCount b)

instance Semigroup PACKED where
  (<>) = append
  stimes count parts = if count < 0 then errorWithoutStackTrace "stimes: non-negative multiplier expected" else repeated (fromIntegral count) parts

instance Monoid PACKED where
  mempty = Empty
  mconcat = concat

instance NFData PACKED where
  rnf parts = foldlChunks const () parts
