-- Mutable arrays, whatever their representation and monad.
module Data.Array.MArray
  ( module Data.Ix, MArray (getBounds, newArray, newArray_), newListArray, readArray, writeArray
  , mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  ) where

import Data.Ix
import Purec.Immutable
import Purec.Mutable
