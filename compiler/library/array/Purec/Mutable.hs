{-# LANGUAGE CPP #-}
-- Mutable arrays, and the class over them.
module Purec.Mutable where

import Purec.Array (Array (..), copyCells, missing, sizeOf, upTo)
import Purec.Base
import Purec.Cells
import Purec.Unboxed

type role STArray nominal nominal representational
data STArray s i e = STArray !i !i !Int !(Cells s e)

type role STUArray nominal nominal nominal
data STUArray s i e = STUArray !i !i !Int !(Words s)

type role UArray nominal nominal
data UArray i e = UArray !i !i !Int !FrozenWords

-- An immutable array, by its representation. It lets freezing and thawing avoid a list.
data Stored i e = StoredBoxed !(Array i e) | StoredRaw !(UArray i e) | StoredElsewhere

newtype IOArray i e = IOArray (STArray RealWorld i e) deriving Eq

newtype IOUArray i e = IOUArray (STUArray RealWorld i e) deriving Eq

instance Eq (STArray s i e) where
  STArray _ _ _ a == STArray _ _ _ b = sameCells a b

instance Eq (STUArray s i e) where
  STUArray _ _ _ a == STUArray _ _ _ b = sameWords a b

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  newArray limits e = unsafeNewArray_ limits >>= \table -> table <$ mapM_ (\position -> unsafeWrite table position e) [0 .. sizeOf limits - 1]
  newArray_ limits = newArray limits missing
  unsafeNewArray_ limits = newArray_ limits

  -- These are exported as plain functions. As methods, a use in a known monad does not go through
  -- its dictionary.
  readArray :: Ix i => a i e -> i -> m e
  writeArray :: Ix i => a i e -> i -> e -> m ()
  newListArray :: Ix i => (i, i) -> [e] -> m (a i e)
  getElems :: Ix i => a i e -> m [e]
  readArray table i = getBounds table >>= \limits -> unsafeRead table (index limits i)
  writeArray table i e = getBounds table >>= \limits -> unsafeWrite table (index limits i) e
  newListArray limits list = do
    table <- newArray_ limits
    let !size = sizeOf limits
        fill !position (e : es) | position < size = unsafeWrite table position e >> fill (position + 1) es
        fill _ _ = return table
    fill 0 list
  getElems table = getNumElements table >>= \size -> gather (size - 1) []
    where
      gather !position later
        | position < 0 = return later
        | otherwise = unsafeRead table position >>= \e -> gather (position - 1) (e : later)

  -- The array itself, never to be written again, or a copy of it.
  frozenInPlace, frozenCopy :: a i e -> m (Stored i e)
  -- A copy, if it has this representation.
  thawedCopy :: Stored i e -> Maybe (m (a i e))
  frozenInPlace _ = return StoredElsewhere
  frozenCopy _ = return StoredElsewhere
  thawedCopy _ = Nothing

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = getBounds table >>= \limits -> getElems table >>= \list -> return (zip (range limits) list)

mapArray :: (MArray a e m, MArray a f m, Ix i) => (e -> f) -> a i e -> m (a i f)
mapArray f table = getBounds table >>= \limits -> getElems table >>= \list -> newListArray limits (map f list)

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits source table = mapM (\i -> readArray table (source i)) (range limits) >>= newListArray limits

instance MArray (STArray s) e (ST s) where
  getBounds (STArray lower upper _ _) = return (lower, upper)
  getNumElements (STArray _ _ size _) = return size
  newArray (lower, upper) e = do
    let !size = sizeOf (lower, upper)
    cells <- newCells size e
    return $! STArray lower upper size cells
  unsafeRead (STArray _ _ _ cells) position = readCell cells position
  unsafeWrite (STArray _ _ _ cells) position e = writeCell cells position e
  readArray table i = return () >> case table of
    STArray lower upper _ cells -> readCell cells (index (lower, upper) i)
  writeArray table i e = return () >> case table of
    STArray lower upper _ cells -> writeCell cells (index (lower, upper) i) e
  frozenInPlace (STArray lower upper size cells) = freezeCells cells >>= \frozen -> return $! StoredBoxed (Array lower upper size frozen)
  frozenCopy table = copySTArray table >>= frozenInPlace
  thawedCopy (StoredBoxed table) = Just (thawArray table)
  thawedCopy _ = Nothing

copySTArray :: STArray s i e -> ST s (STArray s i e)
copySTArray (STArray lower upper size old) = do
  cells <- newCells size missing
  upTo size (\position -> readCell old position >>= writeCell cells position)
  return $! STArray lower upper size cells

thawArray :: Array i e -> ST s (STArray s i e)
thawArray (Array lower upper size old) = do
  cells <- newCells size missing
  copyCells size old cells
  return $! STArray lower upper size cells

-- The first argument only gives the type of the elements.
copyRaw :: Unboxed e => e -> UArray i e -> ST s (STUArray s i e)
copyRaw e (UArray lower upper size old) = do
  cells <- newWords (wordsFor e size)
  upTo (wordsFor e size) (\slot -> writeWord cells slot (wordAt old slot))
  return $! STUArray lower upper size cells

elementOf :: a i e -> e
elementOf _ = missing

-- An array of zero bits, for elements like one that is not evaluated.
zeroed :: (Unboxed e, Ix i) => e -> (i, i) -> ST s (STUArray s i e)
zeroed e (lower, upper) = do
  let !size = sizeOf (lower, upper)
  cells <- newWords (wordsFor e size)
  return $! STUArray lower upper size cells

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray lower upper _ _) = return (lower, upper)
  getNumElements (STUArray _ _ size _) = return size
  newArray limits e = zeroed e limits >>= \table@(STUArray _ _ size cells) -> do
    let !word = if size == 0 then 0 else repeated e
    if word == 0 then return () else upTo (wordsFor e size) (\slot -> writeWord cells slot word)
    return table
  newArray_ limits = zeroed missing limits
  unsafeRead (STUArray _ _ _ cells) position = readRaw cells position
  unsafeWrite (STUArray _ _ _ cells) position e = writeRaw cells position e
  readArray table i = return () >> case table of
    STUArray lower upper _ cells -> readRaw cells (index (lower, upper) i)
  writeArray table i e = return () >> case table of
    STUArray lower upper _ cells -> writeRaw cells (index (lower, upper) i) e
  frozenInPlace (STUArray lower upper size cells) = freezeWords cells >>= \frozen -> return $! StoredRaw (UArray lower upper size frozen)
  frozenCopy table@(STUArray lower upper size old) = do
    let !slots = wordsFor (elementOf table) size
    cells <- newWords slots
    upTo slots (\slot -> readWord old slot >>= writeWord cells slot)
    frozenInPlace (STUArray lower upper size cells)
  thawedCopy (StoredRaw table) = Just (copyRaw missing table)
  thawedCopy _ = Nothing

castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (STUArray lower upper size cells) = return (STUArray lower upper size cells)

castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray table) = fmap IOUArray (stToIO (castSTUArray table))

instance MArray IOArray e IO where
#define IN_IO IOArray
#include "Purec/InIO.inc"

instance Unboxed e => MArray IOUArray e IO where
#define IN_IO IOUArray
#include "Purec/InIO.inc"
