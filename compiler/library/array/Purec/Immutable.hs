-- Unboxed immutable arrays, the class over both immutable sorts, and the ways to and from mutable ones.
module Purec.Immutable where

import Purec.Array (Array (..), missing, numbered, readsArray, showsArray, upTo)
import qualified Purec.Array as Boxed
import Purec.Base
import Purec.Cells
import Purec.Mutable
import Purec.Unboxed

infixl 9 !, //

data UArray i e = UArray !i !i !Int !FrozenWords

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeAt :: Ix i => a i e -> Int -> e
  (!) :: Ix i => a i e -> i -> e
  array :: Ix i => (i, i) -> [(i, e)] -> a i e
  listArray :: Ix i => (i, i) -> [e] -> a i e
  accumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
  (//) :: Ix i => a i e -> [(i, e)] -> a i e
  accum :: Ix i => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
  elems :: Ix i => a i e -> [e]

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = range (bounds table)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

amap :: (IArray a e, IArray a f, Ix i) => (e -> f) -> a i e -> a i f
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source table = listArray limits [table ! source i | i <- range limits]

instance IArray Array e where
  bounds table = Boxed.bounds table
  numElements table = length table
  unsafeAt (Array _ _ _ cells) position = cellAt cells position
  table ! i = table Boxed.! i
  array limits pairs = Boxed.array limits pairs
  listArray limits list = Boxed.listArray limits list
  accumArray combine initial limits pairs = Boxed.accumArray combine initial limits pairs
  table // pairs = table Boxed.// pairs
  accum combine table pairs = Boxed.accum combine table pairs
  elems table = Boxed.elems table

instance Unboxed e => IArray UArray e where
  bounds (UArray lower upper _ _) = (lower, upper)
  numElements (UArray _ _ size _) = size
  unsafeAt (UArray _ _ _ cells) position = rawAt cells position
  UArray lower upper _ cells ! i = rawAt cells (index (lower, upper) i)
  array limits pairs = finishUnboxed (zeroed missing limits >>= assign pairs)
  listArray limits list = finishUnboxed $ zeroed missing limits >>= \table@(STUArray _ _ size cells) ->
    numbered size (writeRaw cells) list >> return table
  accumArray combine initial limits pairs = finishUnboxed (newArray limits initial >>= accumulate combine pairs)
  table // pairs = finishUnboxed (copy missing table >>= assign pairs)
  accum combine table pairs = finishUnboxed (copy missing table >>= accumulate combine pairs)
  elems (UArray _ _ size cells) = from 0
    where from !position = if position < size then let !e = rawAt cells position in e : from (position + 1) else []

-- The first argument only gives the type of the elements.
copy :: Unboxed e => e -> UArray i e -> ST s (STUArray s i e)
copy e (UArray lower upper size old) = do
  cells <- newWords (wordsFor e size)
  upTo (wordsFor e size) (\slot -> writeWord cells slot (wordAt old slot))
  return $! STUArray lower upper size cells

assign :: (Unboxed e, Ix i) => [(i, e)] -> STUArray s i e -> ST s (STUArray s i e)
assign pairs table = mapM_ (\(i, e) -> writeArray table i e) pairs >> return table

accumulate :: (Unboxed e, Ix i) => (e -> x -> e) -> [(i, x)] -> STUArray s i e -> ST s (STUArray s i e)
accumulate combine pairs table@(STUArray lower upper _ cells) = mapM_ add pairs >> return table
  where
    add (i, x) = do
      let !position = index (lower, upper) i
      old <- readRaw cells position
      writeRaw cells position (combine old x)

finishUnboxed :: ST s (STUArray s i e) -> UArray i e
finishUnboxed build = region $ build >>= \(STUArray lower upper size cells) ->
  freezeWords cells >>= \frozen -> return $! UArray lower upper size frozen

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = finishUnboxed build

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = region $ build >>= \(STArray lower upper size cells) ->
  freezeCells cells >>= \frozen -> return $! Array lower upper size frozen

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = getBounds table >>= \limits -> getElems table >>= \list -> return $! listArray limits list

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)

instance (Unboxed e, Ix i, Eq e) => Eq (UArray i e) where
  a == b = if numElements a == 0 then numElements b == 0 else bounds a == bounds b && elems a == elems b

instance (Unboxed e, Ix i, Ord e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Unboxed e, Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence table = showsArray precedence (bounds table) (assocs table)

instance (Unboxed e, Ix i, Read i, Read e) => Read (UArray i e) where
  readsPrec precedence text = readsArray array precedence text
