-- Access by position from 0. A position outside the array's memory still ends the program.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeAt), UArray, array, listArray, accumArray, (!), indices, elems, assocs, (//)
  , accum, amap, ixmap
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite), STUArray
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  , unsafeFreeze, unsafeThaw
  ) where

import Data.Array.Unsafe
import Purec.Immutable
import Purec.Mutable
