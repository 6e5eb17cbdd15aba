{-# LANGUAGE ScopedTypeVariables #-}
-- Lists as arrays in raw memory. The names that end in 0 leave room for a marker at the end.
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, callocArray, callocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray, withArray0, withArrayLen, withArrayLen0
  , copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils
import Foreign.Storable
import Purec.Pointer

mallocArray, mallocArray0, callocArray, callocArray0 :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray count = mallocBytes (count * sizeOf (undefined :: a))
mallocArray0 count = mallocArray (count + 1)
callocArray count = callocBytes (count * sizeOf (undefined :: a))
callocArray0 count = callocArray (count + 1)

allocaArray, allocaArray0 :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count use = allocaBytesAligned (count * sizeOf (undefined :: a)) (alignment (undefined :: a)) use
allocaArray0 count use = allocaArray (count + 1) use

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray array count = reallocBytes array (count * sizeOf (pointee array))
reallocArray0 array count = reallocArray array (count + 1)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count array = gather count []
  where gather index later = if index <= 0 then return later else peekElemOff array (index - 1) >>= \a -> gather (index - 1) (a : later)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 marker array = lengthArray0 marker array >>= \count -> peekArray count array

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 marker array = search 0
  where search !index = peekElemOff array index >>= \a -> if a == marker then return index else search (index + 1)

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray array values = sequence_ (zipWith (pokeElemOff array) [0 ..] values)

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 marker array values = pokeArray array (values ++ [marker])

newArray :: Storable a => [a] -> IO (Ptr a)
newArray values = mallocArray (length values) >>= \array -> pokeArray array values >> return array

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 marker values = newArray (values ++ [marker])

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray values use = withArrayLen values (\_ -> use)

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 marker values use = withArray (values ++ [marker]) use

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen values use = allocaArray count (\array -> pokeArray array values >> use count array)
  where count = length values

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 marker values use = withArrayLen (values ++ [marker]) (\count -> use (count - 1))

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray to from count = copyBytes to from (count * sizeOf (pointee to))
moveArray to from count = moveBytes to from (count * sizeOf (pointee to))

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr array count = array `plusPtr` (count * sizeOf (pointee array))
