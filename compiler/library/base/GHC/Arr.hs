-- Arrays of lazy values, immutable and in ST, with access by position from 0.
module GHC.Arr
  ( Ix (..), Array, STArray, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap, amap
  , numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray, safeIndex, safeRangeSize
  , newSTArray, boundsSTArray, numElementsSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Purec.Array
import Purec.Base
import Purec.Cells
import Purec.Immutable (safeIndex, safeRangeSize)
import qualified Purec.Immutable as Any
import Purec.Mutable

amap :: (a -> b) -> Array i a -> Array i b
amap f table = fmap f table

numElements :: Array i e -> Int
numElements table = length table

unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ _ _ cells) position = cellAt cells position

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits pairs = Any.unsafeArray limits pairs

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace table pairs = refilled table (elems (byPosition table // pairs))

unsafeAccum :: (e -> x -> e) -> Array i e -> [(Int, x)] -> Array i e
unsafeAccum combine table pairs = refilled table (elems (accum combine (byPosition table) pairs))

byPosition :: Array i e -> Array Int e
byPosition (Array _ _ size cells) = Array 0 (size - 1) size cells

unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> Array i e
unsafeAccumArray combine initial limits pairs = Any.unsafeAccumArray combine initial limits pairs

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray limits e = newArray limits e

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray lower upper _ _) = (lower, upper)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ size _) = size

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray table i = readArray table i

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray table i e = writeArray table i e

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ _ cells) position = readCell cells position

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ _ cells) position e = writeCell cells position e

freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray table = copySTArray table >>= unsafeFreezeSTArray
unsafeFreezeSTArray (STArray lower upper size cells) = fmap (Array lower upper size) (freezeCells cells)

thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray table = thawArray table
unsafeThawSTArray table = thawArray table
