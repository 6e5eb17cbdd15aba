{-# LANGUAGE ScopedTypeVariables #-}
-- Memory from the C library's heap.
module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc, reallocBytes, free
  , finalizerFree
  ) where

import Foreign.Storable
import Purec.Base
import Purec.Pointer

foreign import ccall "malloc" fromMalloc :: Int -> IO (Ptr a)
foreign import ccall "calloc" fromCalloc :: Int -> Int -> IO (Ptr a)
foreign import ccall "realloc" fromRealloc :: Ptr a -> Int -> IO (Ptr a)
foreign import ccall "aligned_alloc" fromAlignedAlloc :: Int -> Int -> IO (Ptr a)
foreign import ccall "free" free :: Ptr a -> IO ()
foreign import ccall "&free" finalizerFree :: FunPtr (Ptr a -> IO ())

obtained :: String -> IO (Ptr a) -> IO (Ptr a)
obtained location request = request >>= \block ->
  if block == nullPtr then ioError (IOError Nothing ResourceExhausted location "out of memory" Nothing Nothing) else return block

malloc, calloc :: forall a. Storable a => IO (Ptr a)
malloc = mallocBytes (sizeOf (undefined :: a))
calloc = callocBytes (sizeOf (undefined :: a))

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes size = obtained "malloc" (fromMalloc size)
callocBytes size = obtained "calloc" (fromCalloc 1 size)

realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc block = reallocBytes (castPtr block) (sizeOf (undefined :: b))

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes block 0 = free block >> return nullPtr
reallocBytes block size = obtained "realloc" (fromRealloc block size)

alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca use = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a)) use

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = withResource (mallocBytes size) free use

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size boundary use
  | boundary <= 0 || boundary `intAnd` (boundary - 1) /= 0 = ioError (IOError Nothing InvalidArgument "allocaBytesAligned" uneven Nothing Nothing)
  | boundary <= 16 = allocaBytes size use
  | otherwise = withResource (obtained "malloc" (fromAlignedAlloc boundary (size + negate size `mod` boundary))) free use
  where uneven = "alignment (=" ++ show boundary ++ ") is not a power of two!"
