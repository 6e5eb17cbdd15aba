-- Immutable arrays of raw numbers.
module Data.Array.Unboxed (module Data.Array.IArray, UArray) where

import Data.Array.IArray
import Purec.Mutable
