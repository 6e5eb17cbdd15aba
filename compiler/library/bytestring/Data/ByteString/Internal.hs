{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
-- Bytes as characters, and strings that are filled through a pointer.
module Data.ByteString.Internal
  ( ByteString (PS), fromForeignPtr, toForeignPtr, mallocByteString, memcpy, accursedUnutterablePerformIO, unsafeWithForeignPtr
  , c2w, w2c, isSpaceChar8, isSpaceWord8, packBytes, unpackBytes, packChars, unpackChars, create
  , createUptoN, createAndTrim, unsafeCreate, unsafeCreateUptoN
  ) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc (allocaBytes)
import Foreign.Marshal.Utils (copyBytes)
import GHC.ForeignPtr
import Purec.Base (ord, performInRegion, unsafeChr)
import Purec.ByteString (ByteString (..))
import qualified Purec.ByteString.Characters as Characters
import Purec.ByteString.Foreign
import qualified Purec.ByteString.Words as Words
import Purec.Pointer

c2w :: Char -> Word8
c2w c = fromIntegral (ord c)

w2c :: Word8 -> Char
w2c byte = unsafeChr (fromIntegral byte)

isSpaceChar8 :: Char -> Bool
isSpaceChar8 = Characters.isBlank

isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 byte = Characters.isBlank (w2c byte)

packBytes :: [Word8] -> ByteString
packBytes = Words.pack

unpackBytes :: ByteString -> [Word8]
unpackBytes = Words.unpack

packChars :: String -> ByteString
packChars = Characters.pack

unpackChars :: ByteString -> String
unpackChars = Characters.unpack

create :: Int -> (Ptr Word8 -> IO ()) -> IO ByteString
create size fill = createUptoN size (\start -> fill start >> return size)

createUptoN, createAndTrim :: Int -> (Ptr Word8 -> IO Int) -> IO ByteString
createUptoN most fill = allocaBytes most (\start -> fill start >>= \size -> packCStringLen (castPtr start, size))
createAndTrim = createUptoN

unsafeCreate :: Int -> (Ptr Word8 -> IO ()) -> ByteString
unsafeCreate size fill = performInRegion (create size fill)

unsafeCreateUptoN :: Int -> (Ptr Word8 -> IO Int) -> ByteString
unsafeCreateUptoN most fill = performInRegion (createUptoN most fill)

-- A string lives on the heap, so each of these three copies it.
pattern PS :: ForeignPtr Word8 -> Int -> Int -> ByteString
pattern PS memory start size <- (toForeignPtr -> (memory, start, size)) where PS memory start size = fromForeignPtr memory start size

fromForeignPtr :: ForeignPtr Word8 -> Int -> Int -> ByteString
fromForeignPtr memory start size = performInRegion (withForeignPtr memory (\address -> packCStringLen (address `plusPtr` start, size)))

toForeignPtr :: ByteString -> (ForeignPtr Word8, Int, Int)
toForeignPtr part@(ByteString _ start end) = (performInRegion (useAsCStringLen part copy), 0, end - start)
  where copy (source, size) = mallocByteString size >>= \memory -> memory <$ withForeignPtr memory (\address -> memcpy address (castPtr source) size)

mallocByteString :: Int -> IO (ForeignPtr a)
mallocByteString = mallocForeignPtrBytes

memcpy :: Ptr Word8 -> Ptr Word8 -> Int -> IO ()
memcpy = copyBytes

accursedUnutterablePerformIO :: IO a -> a
accursedUnutterablePerformIO action = performInRegion action
