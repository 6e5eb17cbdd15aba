-- Making and changing immutable vectors. V is the type, M its mutable twin, and OK(a) what they need of an element.
-- ALSO(a) and PAIR(a, b) are that need where only the generic vectors must state it, and ELEMENT(a) where only the unboxed.

-- The action fills a new vector of this size, and says how much of it counts.
filled :: OK(a) => Int -> (M RealWorld a -> ST RealWorld Int) -> V a
filled size fill = region (allocate (max 0 size) >>= \vector -> fill vector >>= \used -> freezeInPlace (sliceMutable 0 used vector))

-- The action gives each element, in order.
generated :: OK(a) => Int -> (Int -> ST RealWorld a) -> V a
generated size element = filled size (\vector -> times size (\index -> element index >>= store vector index) >> return (max 0 size))

empty :: OK(a) => V a
empty = filled 0 (\_ -> return 0)

singleton :: OK(a) => a -> V a
singleton a = replicate 1 a

replicate :: OK(a) => Int -> a -> V a
replicate size a = generate size (\_ -> a)

generate :: OK(a) => Int -> (Int -> a) -> V a
generate size f = generated size (\index -> return (f index))

iterateN :: OK(a) => Int -> (a -> a) -> a -> V a
iterateN size f first = unfoldrExactN size (\a -> (a, f a)) first

unfoldr :: OK(a) => (b -> Maybe (a, b)) -> b -> V a
unfoldr step seed = region (allocate 8 >>= \vector -> fill vector 0 seed)
  where
    fill !vector !used b
      | used == sizeOfMutable vector = allocate (2 * used) >>= \larger -> times used (\index -> load vector index >>= store larger index) >> fill larger used b
      | otherwise = case step b of
          Nothing -> freezeInPlace (sliceMutable 0 used vector)
          Just (a, next) -> store vector used a >> fill vector (used + 1) next

unfoldrN :: OK(a) => Int -> (b -> Maybe (a, b)) -> b -> V a
unfoldrN most step seed = filled most $ \vector ->
  let fill !used b = if used >= most then return used else case step b of
        Nothing -> return used
        Just (a, next) -> store vector used a >> fill (used + 1) next
  in fill 0 seed

unfoldrExactN :: OK(a) => Int -> (b -> (a, b)) -> b -> V a
unfoldrExactN size step seed = unfoldrN size (Just . step) seed

-- Each element sees the part that is done, which later writes do not touch.
constructN, constructrN :: OK(a) => Int -> (V a -> a) -> V a
constructN size f = constructed size (\used -> (0, used)) f
constructrN size f = constructed size (\used -> (size - used, size - used - 1)) f

constructed :: OK(a) => Int -> (Int -> (Int, Int)) -> (V a -> a) -> V a
constructed size places f = filled size $ \vector ->
  let fill !used = if used >= size then return used else case places used of
        (start, next) -> freezeInPlace (sliceMutable start used vector) >>= \done -> store vector next (f done) >> fill (used + 1)
  in fill 0

enumFromN :: (OK(a), Num a) => a -> Int -> V a
enumFromN first size = enumFromStepN first 1 size

enumFromStepN :: (OK(a), Num a) => a -> a -> Int -> V a
enumFromStepN first step size = filled size $ \vector ->
  let fill !used !a = if used >= size then return used else store vector used a >> fill (used + 1) (a + step) in fill 0 first

enumFromTo :: (OK(a), Enum a) => a -> a -> V a
enumFromTo first end = fromList [first .. end]

enumFromThenTo :: (OK(a), Enum a) => a -> a -> a -> V a
enumFromThenTo first second end = fromList [first, second .. end]

fromList :: OK(a) => [a] -> V a
fromList list = unfoldr L.uncons list

fromListN :: OK(a) => Int -> [a] -> V a
fromListN most list = unfoldrN most L.uncons list

convert :: (G.Vector u a, G.Vector w a) => u a -> w a
convert source = region (allocate (sizeOfFrozen source) >>= \vector -> times (sizeOfFrozen source) (\index -> fetch source index >>= store vector index) >> freezeInPlace vector)

infixr 5 ++

(++) :: OK(a) => V a -> V a -> V a
front ++ back = concat [front, back]

cons :: OK(a) => a -> V a -> V a
cons a vector = singleton a ++ vector

snoc :: OK(a) => V a -> a -> V a
snoc vector a = vector ++ singleton a

concat :: OK(a) => [V a] -> V a
concat parts = filled (L.sum (L.map length parts)) $ \vector ->
  let fill !used [] = return used
      fill used (part : rest) = times (length part) (\index -> fetch part index >>= store vector (used + index)) >> fill (used + length part) rest
  in fill 0 parts

force, reverse :: OK(a) => V a -> V a
force vector = generated (length vector) (fetch vector)
reverse vector = generated (length vector) (\index -> fetch vector (length vector - 1 - index))

create :: OK(a) => (forall s. ST s (M s a)) -> V a
create action = region (action >>= freezeInPlace)

createT :: (Traversable f, OK(a)) => (forall s. ST s (f (M s a))) -> f (V a)
createT action = region (action >>= traverse freezeInPlace)

modify :: OK(a) => (forall s. M s a -> ST s ()) -> V a -> V a
modify change vector = changed vector change

changed :: OK(a) => V a -> (M RealWorld a -> ST RealWorld ()) -> V a
changed vector change = filled (length vector) (\new -> unsafeCopy new vector >> change new >> return (length vector))

freeze, unsafeFreeze :: (PrimMonad m, OK(a)) => M (PrimState m) a -> m (V a)
freeze vector = stToPrim (allocate (sizeOfMutable vector) >>= \new -> times (sizeOfMutable vector) (\index -> load vector index >>= store new index) >> freezeInPlace new)
unsafeFreeze vector = stToPrim (freezeInPlace vector)

thaw, unsafeThaw :: (PrimMonad m, OK(a)) => V a -> m (M (PrimState m) a)
thaw vector = stToPrim (allocate (length vector) >>= \new -> unsafeCopy new vector >> return new)
unsafeThaw = thaw

copy, unsafeCopy :: (PrimMonad m, OK(a)) => M (PrimState m) a -> V a -> m ()
copy to from = checkedLengths (sizeOfMutable to) (length from) (unsafeCopy to from)
unsafeCopy to from = stToPrim (times (length from) (\index -> fetch from index >>= store to index))

infixl 9 //

(//), unsafeUpd :: OK(a) => V a -> [(Int, a)] -> V a
vector // changes = changed vector (\new -> L.foldr (\(index, a) later -> checkedIndex index (length vector) (store new index a) >> later) (return ()) changes)
unsafeUpd = (//)

accum, unsafeAccum :: OK(a) => (a -> b -> a) -> V a -> [(Int, b)] -> V a
accum f vector changes = changed vector $ \new ->
  L.foldr (\(index, b) later -> checkedIndex index (length vector) (load new index) >>= \a -> (store new index $! f a b) >> later) (return ()) changes
unsafeAccum = accum

update, unsafeUpdate :: (OK(a), PAIR(Int, a)) => V a -> V (Int, a) -> V a
update vector changes = vector // toList changes
unsafeUpdate = update

update_, unsafeUpdate_ :: (OK(a), ALSO(Int)) => V a -> V Int -> V a -> V a
update_ vector indices values = vector // L.zip (toList indices) (toList values)
unsafeUpdate_ = update_

accumulate, unsafeAccumulate :: (OK(a), ELEMENT(b), PAIR(Int, b)) => (a -> b -> a) -> V a -> V (Int, b) -> V a
accumulate f vector changes = accum f vector (toList changes)
unsafeAccumulate = accumulate

accumulate_, unsafeAccumulate_ :: (OK(a), OK(b), ALSO(Int)) => (a -> b -> a) -> V a -> V Int -> V b -> V a
accumulate_ f vector indices values = accum f vector (L.zip (toList indices) (toList values))
unsafeAccumulate_ = accumulate_

backpermute, unsafeBackpermute :: (OK(a), ALSO(Int)) => V a -> V Int -> V a
backpermute vector indices = generated (length indices) (\place -> fetch indices place >>= \index -> checkedIndex index (length vector) (fetch vector index))
unsafeBackpermute = backpermute

map :: (OK(a), OK(b)) => (a -> b) -> V a -> V b
map f vector = imap (\_ -> f) vector

imap :: (OK(a), OK(b)) => (Int -> a -> b) -> V a -> V b
imap f vector = generated (length vector) (\index -> fetch vector index >>= \a -> return (f index a))

indexed :: (OK(a), PAIR(Int, a)) => V a -> V (Int, a)
indexed vector = imap (,) vector

concatMap :: (OK(a), OK(b)) => (a -> V b) -> V a -> V b
concatMap f vector = concat (L.map f (toList vector))

imapMaybe :: (OK(a), OK(b)) => (Int -> a -> Maybe b) -> V a -> V b
imapMaybe f source = filled (length source) $ \vector ->
  let fill !index !used = if index >= length source then return used else fetch source index >>= \a -> case f index a of
        Nothing -> fill (index + 1) used
        Just b -> store vector used b >> fill (index + 1) (used + 1)
  in fill 0 0

mapMaybe :: (OK(a), OK(b)) => (a -> Maybe b) -> V a -> V b
mapMaybe f vector = imapMaybe (\_ -> f) vector

ifilter :: OK(a) => (Int -> a -> Bool) -> V a -> V a
ifilter wanted vector = imapMaybe (\index a -> if wanted index a then Just a else Nothing) vector

filter :: OK(a) => (a -> Bool) -> V a -> V a
filter wanted vector = ifilter (\_ -> wanted) vector

uniq :: (OK(a), Eq a) => V a -> V a
uniq vector = ifilter (\index a -> index == 0 || elementAt vector (index - 1) /= a) vector

partition, unstablePartition :: OK(a) => (a -> Bool) -> V a -> (V a, V a)
partition wanted vector = (filter wanted vector, filter (not . wanted) vector)
unstablePartition = partition

partitionWith :: (OK(a), OK(b), OK(c)) => (a -> Either b c) -> V a -> (V b, V c)
partitionWith f vector = case partitionEithers (L.map f (toList vector)) of (lefts, rights) -> (fromList lefts, fromList rights)

-- Scans

iscanl, iscanl' :: (OK(a), OK(b)) => (Int -> a -> b -> a) -> a -> V b -> V a
iscanl f initial source = filled (length source + 1) $ \vector ->
  let fill !index a = store vector index a >> if index == length source then return (index + 1) else fetch source index >>= \b -> fill (index + 1) (f index a b)
  in fill 0 initial
iscanl' f initial source = filled (length source + 1) $ \vector ->
  let fill !index !a = store vector index a >> if index == length source then return (index + 1) else fetch source index >>= \b -> fill (index + 1) (f index a b)
  in fill 0 initial

iscanr, iscanr' :: (OK(a), OK(b)) => (Int -> a -> b -> b) -> b -> V a -> V b
iscanr f final vector = reverse (iscanl (\index b a -> f (length vector - 1 - index) a b) final (reverse vector))
iscanr' f final vector = reverse (iscanl' (\index b a -> f (length vector - 1 - index) a b) final (reverse vector))

scanl, scanl', prescanl, prescanl', postscanl, postscanl' :: (OK(a), OK(b)) => (a -> b -> a) -> a -> V b -> V a
scanl f = iscanl (\_ -> f)
scanl' f = iscanl' (\_ -> f)
prescanl f initial vector = init (scanl f initial vector)
prescanl' f initial vector = init (scanl' f initial vector)
postscanl f initial vector = tail (scanl f initial vector)
postscanl' f initial vector = tail (scanl' f initial vector)

scanr, scanr', prescanr, prescanr', postscanr, postscanr' :: (OK(a), OK(b)) => (a -> b -> b) -> b -> V a -> V b
scanr f = iscanr (\_ -> f)
scanr' f = iscanr' (\_ -> f)
prescanr f final vector = tail (scanr f final vector)
prescanr' f final vector = tail (scanr' f final vector)
postscanr f final vector = init (scanr f final vector)
postscanr' f final vector = init (scanr' f final vector)

scanl1, scanl1', scanr1, scanr1' :: OK(a) => (a -> a -> a) -> V a -> V a
scanl1 f vector = if null vector then vector else scanl f (head vector) (tail vector)
scanl1' f vector = if null vector then vector else scanl' f (head vector) (tail vector)
scanr1 f vector = if null vector then vector else scanr f (last vector) (init vector)
scanr1' f vector = if null vector then vector else scanr' f (last vector) (init vector)

-- Zips

izipWith :: (OK(a), OK(b), OK(c)) => (Int -> a -> b -> c) -> V a -> V b -> V c
izipWith f as bs = generated (min (length as) (length bs)) (\i -> fetch as i >>= \a -> fetch bs i >>= \b -> return (f i a b))

izipWith3 :: (OK(a), OK(b), OK(c), OK(d)) => (Int -> a -> b -> c -> d) -> V a -> V b -> V c -> V d
izipWith3 f as bs cs = generated (L.minimum [length as, length bs, length cs]) (\i -> f i <$> fetch as i <*> fetch bs i <*> fetch cs i)

izipWith4 :: (OK(a), OK(b), OK(c), OK(d), OK(e)) => (Int -> a -> b -> c -> d -> e) -> V a -> V b -> V c -> V d -> V e
izipWith4 f as bs cs ds =
  generated (L.minimum [length as, length bs, length cs, length ds]) (\i -> f i <$> fetch as i <*> fetch bs i <*> fetch cs i <*> fetch ds i)

zipWith :: (OK(a), OK(b), OK(c)) => (a -> b -> c) -> V a -> V b -> V c
zipWith f = izipWith (\_ -> f)

zipWith3 :: (OK(a), OK(b), OK(c), OK(d)) => (a -> b -> c -> d) -> V a -> V b -> V c -> V d
zipWith3 f = izipWith3 (\_ -> f)

zipWith4 :: (OK(a), OK(b), OK(c), OK(d), OK(e)) => (a -> b -> c -> d -> e) -> V a -> V b -> V c -> V d -> V e
zipWith4 f = izipWith4 (\_ -> f)

zip :: (OK(a), OK(b), PAIR(a, b)) => V a -> V b -> V (a, b)
zip = zipWith (,)

zip3 :: (OK(a), OK(b), OK(c), ALSO((a, b, c))) => V a -> V b -> V c -> V (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: (OK(a), OK(b), OK(c), OK(d), ALSO((a, b, c, d))) => V a -> V b -> V c -> V d -> V (a, b, c, d)
zip4 = zipWith4 (,,,)

unzip :: (OK(a), OK(b), PAIR(a, b)) => V (a, b) -> (V a, V b)
unzip vector = (map fst vector, map snd vector)

unzip3 :: (OK(a), OK(b), OK(c), ALSO((a, b, c))) => V (a, b, c) -> (V a, V b, V c)
unzip3 vector = (map (\(a, _, _) -> a) vector, map (\(_, b, _) -> b) vector, map (\(_, _, c) -> c) vector)

-- In any monad, the results are gathered in a list.

generateM :: (Monad m, OK(a)) => Int -> (Int -> m a) -> m (V a)
generateM size f = from 0 []
  where from !index done = if index >= size then return (reverse (fromListN size done)) else f index >>= \a -> from (index + 1) (a : done)

replicateM :: (Monad m, OK(a)) => Int -> m a -> m (V a)
replicateM size action = generateM size (\_ -> action)

unfoldrM :: (Monad m, OK(a)) => (b -> m (Maybe (a, b))) -> b -> m (V a)
unfoldrM = unfoldrNM maxBound

unfoldrNM :: (Monad m, OK(a)) => Int -> (b -> m (Maybe (a, b))) -> b -> m (V a)
unfoldrNM most step seed = from 0 [] seed
  where
    finish size done = return (reverse (fromListN size done))
    from !size done b = if size >= most then finish size done else step b >>= maybe (finish size done) (\(a, next) -> from (size + 1) (a : done) next)

unfoldrExactNM :: (Monad m, OK(a)) => Int -> (b -> m (a, b)) -> b -> m (V a)
unfoldrExactNM size step = unfoldrNM size (fmap Just . step)

iterateNM :: (Monad m, OK(a)) => Int -> (a -> m a) -> a -> m (V a)
iterateNM size f first = unfoldrExactNM size (fmap (\a -> (a, f a))) (return first)

imapM :: (Monad m, OK(a), OK(b)) => (Int -> a -> m b) -> V a -> m (V b)
imapM f vector = generateM (length vector) (\index -> held vector index (f index))

mapM :: (Monad m, OK(a), OK(b)) => (a -> m b) -> V a -> m (V b)
mapM f = imapM (\_ -> f)

forM :: (Monad m, OK(a), OK(b)) => V a -> (a -> m b) -> m (V b)
forM vector f = mapM f vector

iforM :: (Monad m, OK(a), OK(b)) => V a -> (Int -> a -> m b) -> m (V b)
iforM vector f = imapM f vector

izipWithM :: (Monad m, OK(a), OK(b), OK(c)) => (Int -> a -> b -> m c) -> V a -> V b -> m (V c)
izipWithM f as bs = imapM (\index a -> held bs index (f index a)) (take (length bs) as)

zipWithM :: (Monad m, OK(a), OK(b), OK(c)) => (a -> b -> m c) -> V a -> V b -> m (V c)
zipWithM f = izipWithM (\_ -> f)

imapMaybeM :: (Monad m, OK(a), OK(b)) => (Int -> a -> m (Maybe b)) -> V a -> m (V b)
imapMaybeM f vector = fmap (reverse . fromList) (ifoldM' (\done index a -> fmap (maybe done (: done)) (f index a)) [] vector)

mapMaybeM :: (Monad m, OK(a), OK(b)) => (a -> m (Maybe b)) -> V a -> m (V b)
mapMaybeM f = imapMaybeM (\_ -> f)

filterM :: (Monad m, OK(a)) => (a -> m Bool) -> V a -> m (V a)
filterM wanted = mapMaybeM (\a -> fmap (\kept -> if kept then Just a else Nothing) (wanted a))
