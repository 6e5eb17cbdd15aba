-- Mutable arrays in IO.
module Data.Array.IO (module Data.Array.MArray, IOArray, IOUArray, hGetArray, hPutArray) where

import Data.Array.MArray
import Data.Word (Word8)
import Purec.Base (Handle, IOErrorType (..), IOException (..), RealWorld, stToIO)
import Purec.Handle
import Purec.Mutable
import Purec.Packed

withBytes :: String -> Handle -> IOUArray Int Word8 -> Int -> (Words RealWorld -> IO a) -> IO a
withBytes location handle (IOUArray (STUArray _ _ size cells)) count use
  | count < 0 || count > size = ioError (IOError (Just handle) InvalidArgument location ("illegal buffer size " ++ showsPrec 9 count "") Nothing Nothing)
  | otherwise = use cells

hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle array count = withBytes "hGetArray" handle array count $ \cells ->
  hGetBytes handle count >>= \bytes -> stToIO (copyInto cells 0 bytes 0 (sizeOfBytes bytes)) >> return (sizeOfBytes bytes)

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle array count = withBytes "hPutArray" handle array count (\cells -> stToIO (bytesIn cells 0 count) >>= hPutBytes handle)
