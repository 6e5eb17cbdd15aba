-- Byte strings to and from raw memory. They live on the heap, where they may move, so each of these copies.
module Purec.ByteString.Foreign (packCString, packCStringLen, useAsCString, useAsCStringLen) where

import Foreign.C.String (CString, CStringLen)
import Foreign.Marshal.Alloc (allocaBytes)
import Foreign.Marshal.Array (lengthArray0)
import Purec.Base (stToIO)
import Purec.ByteString (ByteString (..), whole)
import Purec.Packed
import Purec.Pointer

packCString :: CString -> IO ByteString
packCString string = lengthArray0 0 string >>= \size -> packCStringLen (string, size)

packCStringLen :: CStringLen -> IO ByteString
packCStringLen (string, size)
  | size < 0 = fail ("Data.ByteString.packCStringLen: negative length: " ++ show size)
  | otherwise = do
      buffer <- stToIO (newBuffer size)
      mapM_ (\index -> peek8 (string `plusPtr` index) >>= stToIO . writeByte buffer index) [0 .. size - 1]
      fmap whole (stToIO (bytesIn buffer 0 size))

useAsCString :: ByteString -> (CString -> IO a) -> IO a
useAsCString part use = useAsCStringLen part (use . fst)

useAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen (ByteString bytes start end) use = allocaBytes (end - start + 1) $ \string -> do
  mapM_ (\index -> poke8 (string `plusPtr` (index - start)) (byteAt bytes index)) [start .. end - 1]
  poke8 (string `plusPtr` (end - start)) 0
  use (string, end - start)
