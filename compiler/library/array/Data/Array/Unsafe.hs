-- These copy, since the kernel's rules assume that a frozen array never changes.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Array.IArray
import Data.Array.MArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze table = freeze table

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw table = thaw table
