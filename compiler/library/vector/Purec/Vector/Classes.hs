{-# LANGUAGE TypeFamilies #-}
-- What each kind of vector provides. None of these checks an index against the vector, though Core checks it against the array.
module Purec.Vector.Classes where

import Data.Kind (Type)
import Purec.Base (ST)

class MVector v a where
  sizeOfMutable :: v s a -> Int
  -- From a start, a count.
  sliceMutable :: Int -> Int -> v s a -> v s a
  -- If the two share an array, how far the second starts after the first.
  distanceTo :: v s a -> v s a -> Maybe Int
  allocate :: Int -> ST s (v s a)
  load :: v s a -> Int -> ST s a
  store :: v s a -> Int -> a -> ST s ()

type family Mutable (v :: Type -> Type) :: Type -> Type -> Type

class MVector (Mutable v) a => Vector v a where
  sizeOfFrozen :: v a -> Int
  sliceFrozen :: Int -> Int -> v a -> v a
  freezeInPlace :: Mutable v s a -> ST s (v a)
  elementAt :: v a -> Int -> a
  -- Unlike `elementAt`, this leaves nothing to be done later that would hold on to the vector.
  fetch :: v a -> Int -> ST s a
  fetch vector index = return $! elementAt vector index

times :: Monad m => Int -> (Int -> m ()) -> m ()
times !count body = from 0
  where from !index = if index >= count then return () else body index >> from (index + 1)

checkedIndex :: Int -> Int -> a -> a
checkedIndex index size a = if (fromIntegral index :: Word) < fromIntegral size then a else outOfBounds index size

outOfBounds :: Int -> Int -> a
outOfBounds !index !size = errorWithoutStackTrace ("index out of bounds " ++ show (index, size))

checkedSlice :: Int -> Int -> Int -> a -> a
checkedSlice start count size a
  | start >= 0 && count >= 0 && count <= size - start = a
  | otherwise = errorWithoutStackTrace ("invalid slice " ++ show (start, count, size))

checkedLengths :: Int -> Int -> a -> a
checkedLengths one other a = if one == other then a else errorWithoutStackTrace "length mismatch"
