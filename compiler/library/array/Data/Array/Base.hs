-- Access by position from 0. A position outside the array's memory still fails.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray), UArray
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap, safeIndex, safeRangeSize
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite), STUArray
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , unsafeFreeze, unsafeThaw, castSTUArray
  ) where

import Purec.Immutable
import Purec.Mutable
