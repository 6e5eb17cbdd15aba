-- Bytes between a handle and memory outside the heap.
module Purec.Buffers (hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking) where

import Purec.Base
import Purec.Handle
import Purec.Pointer

foreign import primitive "ByteAt" byteOf :: Bytes -> Int -> Int
foreign import primitive "WriteByte" storeByte :: Codes -> Int -> Int -> IO ()
foreign import primitive "StringOfWords" storedBytes :: Codes -> Int -> Int -> IO Bytes

withSize :: String -> Handle -> Int -> IO a -> IO a
withSize location handle size action
  | size < 0 = ioError (IOError (Just handle) InvalidArgument location ("illegal buffer size " ++ showsPrec 9 size "") Nothing Nothing)
  | otherwise = action

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle start size = withSize "hPutBuf" handle size $ newCodes ((size + 7) `quot` 8) >>= \copy ->
  let gather !index
        | index + 8 <= size = peek64 (start `plusPtr` index) >>= writeCode copy (index `quot` 8) >> gather (index + 8)
        | index < size = peek8 (start `plusPtr` index) >>= storeByte copy index >> gather (index + 1)
        | otherwise = storedBytes copy 0 size >>= hPutBytes handle
  in gather 0

-- It writes them all, and so may wait.
hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle start size = hPutBuf handle start size >> return size

fill :: String -> (Handle -> Int -> IO Bytes) -> Handle -> Ptr a -> Int -> IO Int
fill location get handle start size = withSize location handle size $ get handle size >>= \bytes ->
  let scatter !index
        | byteOf bytes index < 0 = return index
        | otherwise = poke8 (start `plusPtr` index) (byteOf bytes index) >> scatter (index + 1)
  in scatter 0

hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf = fill "hGetBuf" hGetBytes
hGetBufSome = fill "hGetBufSome" hGetSomeBytes
hGetBufNonBlocking = fill "hGetBufNonBlocking" hGetBytesNonBlocking
