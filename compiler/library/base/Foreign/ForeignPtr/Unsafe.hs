-- The address alone, which does not keep the memory.
module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import Purec.Owned
import Purec.Pointer

unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr (Owned address _) = address
