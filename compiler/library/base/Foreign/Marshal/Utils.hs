-- Single values, flags and blocks in raw memory.
module Foreign.Marshal.Utils (with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes, fillBytes) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc
import Foreign.Storable
import Purec.Pointer

foreign import ccall "memcpy" copyBytes :: Ptr a -> Ptr a -> Int -> IO ()
foreign import ccall "memmove" moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
foreign import ccall "memset" fillBytes :: Ptr a -> Word8 -> Int -> IO ()

new :: Storable a => a -> IO (Ptr a)
new a = malloc >>= \place -> poke place a >> return place

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with a use = alloca (\place -> poke place a >> use place)

fromBool :: Num a => Bool -> a
fromBool holds = if holds then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool n = n /= 0

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew store = maybe (return nullPtr) store

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith store = maybe ($ nullPtr) store

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek load place = if place == nullPtr then return Nothing else fmap Just (load place)

withMany :: (a -> (b -> result) -> result) -> [a] -> ([b] -> result) -> result
withMany store values use = foldr (\a later done -> store a (\b -> later (b : done))) (use . reverse) values []
