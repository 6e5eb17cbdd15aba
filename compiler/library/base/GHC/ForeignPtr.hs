{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}
-- Pointers with finalizers, and their addresses.
module GHC.ForeignPtr
  ( module Foreign.ForeignPtr, ForeignPtr (ForeignPtr), ForeignPtrContents (..), unsafeForeignPtrToPtr, unsafeWithForeignPtr
  , mallocPlainForeignPtr, mallocPlainForeignPtrBytes
  ) where

import Foreign.ForeignPtr
import Foreign.ForeignPtr.Unsafe
import Foreign.Ptr (Ptr)
import Foreign.Storable (Storable)
import Purec.Base (Addr#, Bytes, RealWorld, performInRegion)
import Purec.Packed (byteAt, sizeOfBytes)
import Purec.Pointer (plusPtr, poke8)
import Purec.Stateful (MutableByteArray#)

data ForeignPtrContents = PlainPtr (MutableByteArray# RealWorld) | FinalPtr

foreign import primitive "Cast" addressed :: Addr# -> Bytes

-- An `Addr#` is a constant string on the heap. So this makes a pointer to a copy of one, and cannot take a pointer apart.
pattern ForeignPtr :: Addr# -> ForeignPtrContents -> ForeignPtr a
pattern ForeignPtr address contents <- (const (errorWithoutStackTrace "a ForeignPtr has no Addr# in purec") -> (address, contents)) where
  ForeignPtr address _ = copyOf (addressed address)

copyOf :: Bytes -> ForeignPtr a
copyOf bytes = performInRegion $ mallocForeignPtrBytes (sizeOfBytes bytes) >>= \copy ->
  copy <$ withForeignPtr copy (\start -> mapM_ (\index -> poke8 (start `plusPtr` index) (byteAt bytes index)) [0 .. sizeOfBytes bytes - 1])

unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
unsafeWithForeignPtr = withForeignPtr

mallocPlainForeignPtr :: Storable a => IO (ForeignPtr a)
mallocPlainForeignPtr = mallocForeignPtr

mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocPlainForeignPtrBytes = mallocForeignPtrBytes
