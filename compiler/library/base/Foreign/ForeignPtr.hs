{-# LANGUAGE ScopedTypeVariables #-}
-- Pointers with C functions that run once nothing refers to them, or at the end of the program.
module Foreign.ForeignPtr
  ( ForeignPtr, FinalizerPtr, FinalizerEnvPtr, newForeignPtr, newForeignPtr_, newForeignPtrEnv, addForeignPtrFinalizer
  , addForeignPtrFinalizerEnv, withForeignPtr, finalizeForeignPtr, touchForeignPtr, castForeignPtr, plusForeignPtr
  , mallocForeignPtr, mallocForeignPtrBytes, mallocForeignPtrArray, mallocForeignPtrArray0
  ) where

import Foreign.Marshal.Alloc
import Foreign.Storable
import Purec.Owned
import Purec.Pointer

type FinalizerPtr a = FunPtr (Ptr a -> IO ())

type FinalizerEnvPtr environment a = FunPtr (Ptr environment -> Ptr a -> IO ())

newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ address = newOwned 0 address

newForeignPtr :: FinalizerPtr a -> Ptr a -> IO (ForeignPtr a)
newForeignPtr finalizer address = newOwned 0 address >>= \owned -> addForeignPtrFinalizer finalizer owned >> return owned

newForeignPtrEnv :: FinalizerEnvPtr environment a -> Ptr environment -> Ptr a -> IO (ForeignPtr a)
newForeignPtrEnv finalizer environment address =
  newOwned 0 address >>= \owned -> addForeignPtrFinalizerEnv finalizer environment owned >> return owned

addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer finalizer owned@(Owned address _) = addFinalizer owned finalizer address nullPtr

addForeignPtrFinalizerEnv :: FinalizerEnvPtr environment a -> Ptr environment -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv finalizer environment owned@(Owned address _) = addFinalizer owned finalizer environment address

withForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr owned@(Owned address _) use = use address >>= \result -> touchForeignPtr owned >> return result

castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr owned = plusForeignPtr owned 0

plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (Owned address key) offset = Owned (address `plusPtr` offset) key

mallocForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size
  | size < 0 = errorWithoutStackTrace "mallocForeignPtrBytes: size must be >= 0"
  | otherwise = mallocBytes size >>= newOwned size >>= \owned -> addForeignPtrFinalizer finalizerFree owned >> return owned

mallocForeignPtr :: Storable a => IO (ForeignPtr a)
mallocForeignPtr = mallocForeignPtrArray 1

mallocForeignPtrArray, mallocForeignPtrArray0 :: forall a. Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray count = mallocForeignPtrBytes (count * sizeOf (undefined :: a))
mallocForeignPtrArray0 count = mallocForeignPtrArray (count + 1)
