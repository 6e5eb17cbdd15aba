-- Looking at immutable vectors. The module defines `held`, which passes an element on with no thunk that keeps the vector.

length :: OK(a) => V a -> Int
length vector = sizeOfFrozen vector

null :: OK(a) => V a -> Bool
null vector = length vector == 0

infixl 9 !, !?

(!), unsafeIndex :: OK(a) => V a -> Int -> a
(!) vector index = checkedIndex index (length vector) (elementAt vector index)
unsafeIndex vector index = elementAt vector index

(!?) :: OK(a) => V a -> Int -> Maybe a
vector !? index = if index < 0 || index >= length vector then Nothing else held vector index Just

head, last, unsafeHead, unsafeLast :: OK(a) => V a -> a
head vector = vector ! 0
last vector = vector ! (length vector - 1)
unsafeHead = head
unsafeLast = last

indexM, unsafeIndexM :: (OK(a), Monad m) => V a -> Int -> m a
indexM vector index = checkedIndex index (length vector) (held vector index return)
unsafeIndexM = indexM

headM, lastM :: (OK(a), Monad m) => V a -> m a
headM vector = indexM vector 0
lastM vector = indexM vector (length vector - 1)

slice, unsafeSlice :: OK(a) => Int -> Int -> V a -> V a
slice start count vector = checkedSlice start count (length vector) (sliceFrozen start count vector)
unsafeSlice start count vector = sliceFrozen start count vector

init, tail, unsafeInit, unsafeTail :: OK(a) => V a -> V a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail

take, drop, unsafeTake, unsafeDrop :: OK(a) => Int -> V a -> V a
take count vector = sliceFrozen 0 (max 0 (min count (length vector))) vector
drop count vector = let !gone = max 0 (min count (length vector)) in sliceFrozen gone (length vector - gone) vector
unsafeTake = take
unsafeDrop = drop

splitAt :: OK(a) => Int -> V a -> (V a, V a)
splitAt count vector = (take count vector, drop count vector)

uncons :: OK(a) => V a -> Maybe (a, V a)
uncons vector = fmap (\a -> (a, tail vector)) (vector !? 0)

unsnoc :: OK(a) => V a -> Maybe (V a, a)
unsnoc vector = fmap (\a -> (init vector, a)) (vector !? (length vector - 1))

toList :: OK(a) => V a -> [a]
toList vector = from 0
  where from !index = if index >= length vector then [] else held vector index (\a -> a : from (index + 1))

-- Searches

-- How many elements pass before one does not.
reach :: OK(a) => (a -> Bool) -> V a -> Int
reach passes vector = from 0
  where from !index = if index < length vector && held vector index passes then from (index + 1) else index

takeWhile, dropWhile :: OK(a) => (a -> Bool) -> V a -> V a
takeWhile passes vector = take (reach passes vector) vector
dropWhile passes vector = drop (reach passes vector) vector

span, break :: OK(a) => (a -> Bool) -> V a -> (V a, V a)
span passes vector = splitAt (reach passes vector) vector
break stops = span (not . stops)

groupBy :: OK(a) => (a -> a -> Bool) -> V a -> [V a]
groupBy related vector
  | null vector = []
  | otherwise = case splitAt (1 + reach (related (head vector)) (tail vector)) vector of (run, later) -> run : groupBy related later

group :: (OK(a), Eq a) => V a -> [V a]
group = groupBy (==)

findIndex :: OK(a) => (a -> Bool) -> V a -> Maybe Int
findIndex wanted vector = let !index = reach (not . wanted) vector in if index < length vector then Just index else Nothing

find :: OK(a) => (a -> Bool) -> V a -> Maybe a
find wanted vector = findIndex wanted vector >>= (vector !?)

findIndices :: (OK(a), ALSO(Int)) => (a -> Bool) -> V a -> V Int
findIndices wanted vector = imapMaybe (\index a -> if wanted a then Just index else Nothing) vector

elemIndex :: (OK(a), Eq a) => a -> V a -> Maybe Int
elemIndex a = findIndex (== a)

elemIndices :: (OK(a), ALSO(Int), Eq a) => a -> V a -> V Int
elemIndices a = findIndices (== a)

infix 4 `elem`, `notElem`

elem, notElem :: (OK(a), Eq a) => a -> V a -> Bool
elem a = any (== a)
notElem a vector = not (elem a vector)

all, any :: OK(a) => (a -> Bool) -> V a -> Bool
all passes vector = reach passes vector == length vector
any wanted vector = not (all (not . wanted) vector)

and, or :: ALSO(Bool) => V Bool -> Bool
and vector = all id vector
or vector = any id vector

eqBy :: (OK(a), OK(b)) => (a -> b -> Bool) -> V a -> V b -> Bool
eqBy same as bs = length as == length bs && cmpBy (\a b -> if same a b then EQ else LT) as bs == EQ

cmpBy :: (OK(a), OK(b)) => (a -> b -> Ordering) -> V a -> V b -> Ordering
cmpBy order as bs = from 0
  where
    from !index
      | index >= length as || index >= length bs = compare (length as) (length bs)
      | otherwise = held as index (\a -> held bs index (order a)) <> from (index + 1)

-- Folds

ifoldl, ifoldl' :: OK(b) => (a -> Int -> b -> a) -> a -> V b -> a
ifoldl f initial vector = from 0 initial
  where from !index a = if index >= length vector then a else held vector index (\b -> from (index + 1) (f a index b))
ifoldl' f initial vector = from 0 initial
  where from !index !a = if index >= length vector then a else held vector index (\b -> from (index + 1) (f a index b))

ifoldr, ifoldr' :: OK(a) => (Int -> a -> b -> b) -> b -> V a -> b
ifoldr f final vector = from 0
  where from !index = if index >= length vector then final else held vector index (\a -> f index a (from (index + 1)))
ifoldr' f final vector = upTo (length vector - 1) final
  where upTo !index !b = if index < 0 then b else held vector index (\a -> upTo (index - 1) (f index a b))

foldl, foldl' :: OK(b) => (a -> b -> a) -> a -> V b -> a
foldl f = ifoldl (\a _ -> f a)
foldl' f = ifoldl' (\a _ -> f a)

foldr, foldr' :: OK(a) => (a -> b -> b) -> b -> V a -> b
foldr f = ifoldr (\_ -> f)
foldr' f = ifoldr' (\_ -> f)

inhabited :: OK(a) => V a -> b -> b
inhabited vector b = if null vector then errorWithoutStackTrace "empty stream" else b

foldl1, foldl1', foldr1, foldr1' :: OK(a) => (a -> a -> a) -> V a -> a
foldl1 f vector = inhabited vector (foldl f (head vector) (tail vector))
foldl1' f vector = inhabited vector (foldl' f (head vector) (tail vector))
foldr1 f vector = inhabited vector (foldr f (last vector) (init vector))
foldr1' f vector = inhabited vector (foldr' f (last vector) (init vector))

foldMap, foldMap' :: (Monoid m, OK(a)) => (a -> m) -> V a -> m
foldMap f = foldr (mappend . f) mempty
foldMap' f = foldl' (\m a -> m <> f a) mempty

sum, product :: (OK(a), Num a) => V a -> a
sum vector = foldl' (+) 0 vector
product vector = foldl' (*) 1 vector

maximum, minimum :: (OK(a), Ord a) => V a -> a
maximum vector = foldl1' max vector
minimum vector = foldl1' min vector

maximumBy, minimumBy :: OK(a) => (a -> a -> Ordering) -> V a -> a
maximumBy order = foldl1' (\a b -> if order a b == LT then b else a)
minimumBy order = foldl1' (\a b -> if order a b == GT then b else a)

maxIndexBy, minIndexBy :: OK(a) => (a -> a -> Ordering) -> V a -> Int
maxIndexBy order vector = inhabited vector (ifoldl' (\best index b -> if order (elementAt vector best) b == LT then index else best) 0 vector)
minIndexBy order vector = inhabited vector (ifoldl' (\best index b -> if order (elementAt vector best) b == GT then index else best) 0 vector)

maxIndex, minIndex :: (OK(a), Ord a) => V a -> Int
maxIndex vector = maxIndexBy compare vector
minIndex vector = minIndexBy compare vector

ifoldM, ifoldM' :: (Monad m, OK(b)) => (a -> Int -> b -> m a) -> a -> V b -> m a
ifoldM f initial vector = from 0 initial
  where from !index a = if index >= length vector then return a else held vector index (\b -> f a index b >>= from (index + 1))
ifoldM' f initial vector = from 0 initial
  where from !index !a = if index >= length vector then return a else held vector index (\b -> f a index b >>= from (index + 1))

ifoldM_, ifoldM'_ :: (Monad m, OK(b)) => (a -> Int -> b -> m a) -> a -> V b -> m ()
ifoldM_ f initial vector = () <$ ifoldM f initial vector
ifoldM'_ f initial vector = () <$ ifoldM' f initial vector

foldM, foldM' :: (Monad m, OK(b)) => (a -> b -> m a) -> a -> V b -> m a
foldM f = ifoldM (\a _ -> f a)
foldM' f = ifoldM' (\a _ -> f a)

foldM_, foldM'_ :: (Monad m, OK(b)) => (a -> b -> m a) -> a -> V b -> m ()
foldM_ f = ifoldM_ (\a _ -> f a)
foldM'_ f = ifoldM'_ (\a _ -> f a)

fold1M, fold1M' :: (Monad m, OK(a)) => (a -> a -> m a) -> V a -> m a
fold1M f vector = inhabited vector (foldM f (head vector) (tail vector))
fold1M' f vector = inhabited vector (foldM' f (head vector) (tail vector))

imapM_ :: (Monad m, OK(a)) => (Int -> a -> m b) -> V a -> m ()
imapM_ f vector = times (length vector) (\index -> held vector index (\a -> f index a >> return ()))

mapM_ :: (Monad m, OK(a)) => (a -> m b) -> V a -> m ()
mapM_ f = imapM_ (\_ -> f)

forM_ :: (Monad m, OK(a)) => V a -> (a -> m b) -> m ()
forM_ vector f = mapM_ f vector

iforM_ :: (Monad m, OK(a)) => V a -> (Int -> a -> m b) -> m ()
iforM_ vector f = imapM_ f vector

izipWithM_ :: (Monad m, OK(a), OK(b)) => (Int -> a -> b -> m c) -> V a -> V b -> m ()
izipWithM_ f as bs = imapM_ (\index a -> held bs index (f index a)) (take (length bs) as)

zipWithM_ :: (Monad m, OK(a), OK(b)) => (a -> b -> m c) -> V a -> V b -> m ()
zipWithM_ f = izipWithM_ (\_ -> f)
