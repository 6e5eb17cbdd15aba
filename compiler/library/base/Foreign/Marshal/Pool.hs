{-# LANGUAGE ScopedTypeVariables #-}
-- Blocks of raw memory that are freed together.
module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool, pooledMalloc, pooledMallocBytes, pooledRealloc, pooledReallocBytes, pooledMallocArray
  , pooledMallocArray0, pooledReallocArray, pooledReallocArray0, pooledNew, pooledNewArray, pooledNewArray0
  ) where

import Data.IORef
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array (pokeArray)
import Foreign.Storable
import Purec.Base
import Purec.Pointer

newtype Pool = Pool (IORef [Ptr ()])

newPool :: IO Pool
newPool = fmap Pool (newIORef [])

freePool :: Pool -> IO ()
freePool (Pool blocks) = readIORef blocks >>= mapM_ free >> writeIORef blocks []

withPool :: (Pool -> IO b) -> IO b
withPool use = withResource newPool freePool use

kept :: Pool -> Ptr a -> IO (Ptr a)
kept (Pool blocks) block = modifyIORef blocks (castPtr block :) >> return block

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes pool size = mallocBytes size >>= kept pool

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes pool@(Pool blocks) block size = readIORef blocks >>= \held -> case break (== castPtr block) held of
  (later, _ : earlier) -> reallocBytes block size >>= \moved -> writeIORef blocks (later ++ earlier) >> kept pool moved
  _ -> fail "pointer not in pool"

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = pooledMallocArray pool 1

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool block = pooledReallocArray pool block 1

pooledMallocArray, pooledMallocArray0 :: forall a. Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool count = pooledMallocBytes pool (count * sizeOf (undefined :: a))
pooledMallocArray0 pool count = pooledMallocArray pool (count + 1)

pooledReallocArray, pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool array count = pooledReallocBytes pool array (count * sizeOf (pointee array))
pooledReallocArray0 pool array count = pooledReallocArray pool array (count + 1)

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool a = pooledNewArray pool [a]

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool values = pooledMallocArray pool (length values) >>= \array -> pokeArray array values >> return array

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool marker values = pooledNewArray pool (values ++ [marker])
