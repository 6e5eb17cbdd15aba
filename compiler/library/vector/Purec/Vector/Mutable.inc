-- A module of mutable vectors, from its export list on. M is the type, and OK(a) what it needs of an element.
-- TYPES are exported too, and IMPORT brings them into scope.
  ( TYPES, PrimMonad, PrimState, RealWorld, length, null, slice, init, tail, take, drop, splitAt, overlaps
  , unsafeSlice, unsafeInit, unsafeTail, unsafeTake, unsafeDrop
  , new, unsafeNew, replicate, replicateM, generate, generateM, clone, grow, unsafeGrow, clear
  , read, readMaybe, write, modify, modifyM, swap, exchange, unsafeRead, unsafeWrite, unsafeModify, unsafeModifyM, unsafeSwap
  , unsafeExchange, mapM_, imapM_, forM_, iforM_, foldl, foldl', foldM, foldM', foldr, foldr', ifoldl, ifoldl', ifoldM, ifoldM'
  , ifoldr, ifoldr', nextPermutation, reverse, set, copy, move, unsafeCopy, unsafeMove
  ) where

import Purec.Base (RealWorld, ST)
import Purec.Plain hiding (read)
import Purec.PrimMonad
import Purec.Vector.Classes hiding (MVector, Vector)
IMPORT

#define IN(a) M (PrimState m) a
#define ACTING (PrimMonad m, OK(a))

length :: OK(a) => M s a -> Int
length vector = sizeOfMutable vector

null :: OK(a) => M s a -> Bool
null vector = length vector == 0

slice, unsafeSlice :: OK(a) => Int -> Int -> M s a -> M s a
slice start count vector = checkedSlice start count (length vector) (sliceMutable start count vector)
unsafeSlice start count vector = sliceMutable start count vector

init, tail, unsafeInit, unsafeTail :: OK(a) => M s a -> M s a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail

take, drop, unsafeTake, unsafeDrop :: OK(a) => Int -> M s a -> M s a
take count vector = sliceMutable 0 (max 0 (min count (length vector))) vector
drop count vector = let !gone = max 0 (min count (length vector)) in sliceMutable gone (length vector - gone) vector
unsafeTake = take
unsafeDrop = drop

splitAt :: OK(a) => Int -> M s a -> (M s a, M s a)
splitAt count vector = (take count vector, drop count vector)

overlaps :: OK(a) => M s a -> M s a -> Bool
overlaps one other = maybe False (\gap -> if gap >= 0 then gap < length one else negate gap < length other) (distanceTo one other)

new, unsafeNew :: ACTING => Int -> m (IN(a))
new count = if count < 0 then errorWithoutStackTrace ("negative length " <> show count) else stToPrim (allocate count)
unsafeNew = new

replicate :: ACTING => Int -> a -> m (IN(a))
replicate count a = generate count (\_ -> a)

generate :: ACTING => Int -> (Int -> a) -> m (IN(a))
generate count f = stToPrim (generateM count (return . f))

replicateM :: ACTING => Int -> m a -> m (IN(a))
replicateM count action = generateM count (\_ -> action)

generateM :: ACTING => Int -> (Int -> m a) -> m (IN(a))
generateM count f = new (max 0 count) >>= \vector -> times count (\index -> f index >>= unsafeWrite vector index) >> return vector

clone :: ACTING => IN(a) -> m (IN(a))
clone vector = grow vector 0

grow, unsafeGrow :: ACTING => IN(a) -> Int -> m (IN(a))
grow vector extra
  | extra < 0 = errorWithoutStackTrace ("negative length " <> show extra)
  | otherwise = new (length vector + extra) >>= \larger -> unsafeCopy (take (length vector) larger) vector >> return larger
unsafeGrow = grow

-- Puts back what a new vector holds.
clear, reverse :: ACTING => IN(a) -> m ()
clear vector = new 1 >>= \blank -> unsafeRead (blank `asTypeOf` vector) 0 >>= set vector
reverse vector = stToPrim (times (length vector `quot` 2) (\index -> unsafeSwap vector index (length vector - 1 - index)))

read, unsafeRead :: ACTING => IN(a) -> Int -> m a
read vector index = stToPrim (checkedIndex index (length vector) (load vector index))
unsafeRead vector index = stToPrim (load vector index)

readMaybe :: ACTING => IN(a) -> Int -> m (Maybe a)
readMaybe vector index = if index < 0 || index >= length vector then return Nothing else fmap Just (unsafeRead vector index)

write, unsafeWrite :: ACTING => IN(a) -> Int -> a -> m ()
write vector index a = stToPrim (checkedIndex index (length vector) (store vector index a))
unsafeWrite vector index a = stToPrim (store vector index a)

modify, unsafeModify :: ACTING => IN(a) -> (a -> a) -> Int -> m ()
modify vector f index = stToPrim (read vector index >>= store vector index . f)
unsafeModify vector f index = stToPrim (load vector index >>= store vector index . f)

modifyM, unsafeModifyM :: ACTING => IN(a) -> (a -> m a) -> Int -> m ()
modifyM vector f index = read vector index >>= f >>= unsafeWrite vector index
unsafeModifyM = modifyM

swap, unsafeSwap :: ACTING => IN(a) -> Int -> Int -> m ()
swap vector i j = stToPrim (read vector i >>= \a -> read vector j >>= store vector i >> store vector j a)
unsafeSwap vector i j = stToPrim (load vector i >>= \a -> load vector j >>= store vector i >> store vector j a)

exchange, unsafeExchange :: ACTING => IN(a) -> Int -> a -> m a
exchange vector index a = stToPrim (read vector index >>= \old -> store vector index a >> return old)
unsafeExchange = exchange

set :: ACTING => IN(a) -> a -> m ()
set vector a = stToPrim (times (length vector) (\index -> store vector index a))

copy, move, unsafeCopy, unsafeMove :: ACTING => IN(a) -> IN(a) -> m ()
copy to from = if overlaps to from then errorWithoutStackTrace "overlapping vectors" else checkedLengths (length to) (length from) (unsafeCopy to from)
unsafeCopy to from = stToPrim (times (length to) (\index -> load from index >>= store to index))
move to from = checkedLengths (length to) (length from) (if overlaps to from then clone from >>= unsafeCopy to else unsafeCopy to from)
unsafeMove = move

ifoldM, ifoldM' :: ACTING => (b -> Int -> a -> m b) -> b -> IN(a) -> m b
ifoldM f initial vector = from 0 initial
  where from !index b = if index >= length vector then return b else unsafeRead vector index >>= f b index >>= from (index + 1)
ifoldM' f initial vector = from 0 initial
  where from !index !b = if index >= length vector then return b else unsafeRead vector index >>= f b index >>= from (index + 1)

foldM, foldM' :: ACTING => (b -> a -> m b) -> b -> IN(a) -> m b
foldM f = ifoldM (\b _ -> f b)
foldM' f = ifoldM' (\b _ -> f b)

ifoldl, ifoldl' :: ACTING => (b -> Int -> a -> b) -> b -> IN(a) -> m b
ifoldl f = ifoldM (\b index a -> return (f b index a))
ifoldl' f = ifoldM' (\b index a -> return (f b index a))

foldl, foldl' :: ACTING => (b -> a -> b) -> b -> IN(a) -> m b
foldl f = ifoldl (\b _ -> f b)
foldl' f = ifoldl' (\b _ -> f b)

ifoldr, ifoldr' :: ACTING => (Int -> a -> b -> b) -> b -> IN(a) -> m b
ifoldr f final vector = upTo (length vector - 1) final
  where upTo !index b = if index < 0 then return b else unsafeRead vector index >>= \a -> upTo (index - 1) (f index a b)
ifoldr' f final vector = upTo (length vector - 1) final
  where upTo !index !b = if index < 0 then return b else unsafeRead vector index >>= \a -> upTo (index - 1) (f index a b)

foldr, foldr' :: ACTING => (a -> b -> b) -> b -> IN(a) -> m b
foldr f = ifoldr (\_ -> f)
foldr' f = ifoldr' (\_ -> f)

imapM_ :: ACTING => (Int -> a -> m b) -> IN(a) -> m ()
imapM_ f vector = times (length vector) (\index -> unsafeRead vector index >>= f index >> return ())

mapM_ :: ACTING => (a -> m b) -> IN(a) -> m ()
mapM_ f = imapM_ (\_ -> f)

forM_ :: ACTING => IN(a) -> (a -> m b) -> m ()
forM_ vector f = mapM_ f vector

iforM_ :: ACTING => IN(a) -> (Int -> a -> m b) -> m ()
iforM_ vector f = imapM_ f vector

nextPermutation :: (PrimMonad m, Ord a, OK(a)) => IN(a) -> m Bool
nextPermutation vector = stToPrim (rise (length vector - 2))
  where
    isBelow i j = load vector i >>= \a -> load vector j >>= \b -> return $! a < b
    rise !i = if i < 0 then return False else isBelow i (i + 1) >>= \found -> if found then above i (length vector - 1) else rise (i - 1)
    above !i !j = isBelow i j >>= \found -> if found then unsafeSwap vector i j >> reverse (drop (i + 1) vector) >> return True else above i (j - 1)
