-- Arrays that share their memory. One that has been frozen must not be written again.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray) where

import Purec.Immutable
import Purec.Mutable
