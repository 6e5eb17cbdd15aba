-- Bytes as characters, and strings that are filled through a pointer.
module Data.ByteString.Internal
  ( ByteString, c2w, w2c, isSpaceChar8, isSpaceWord8, packBytes, unpackBytes, packChars, unpackChars, create
  , createUptoN, createAndTrim, unsafeCreate, unsafeCreateUptoN
  ) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc (allocaBytes)
import Purec.Base (ord, performInRegion, unsafeChr)
import Purec.ByteString (ByteString)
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
