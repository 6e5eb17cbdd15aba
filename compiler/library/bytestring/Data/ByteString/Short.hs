{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, NoImplicitPrelude #-}
-- Strings of bytes that are no slice of a longer one.
module Data.ByteString.Short
  ( ShortByteString, empty, fromShort, index, length, null, pack, packCString, packCStringLen, toShort, unpack
  , useAsCString, useAsCStringLen
  ) where

import Data.String (IsString (..))
import Data.Word (Word8)
import Foreign.C.String (CString, CStringLen)
import Purec.ByteString (ByteString)
import qualified Purec.ByteString as Strict
import Purec.ByteString.Characters ()
import qualified Purec.ByteString.Foreign as Foreign
import qualified Purec.ByteString.Words as Words
import Purec.NFData
import Purec.Plain

newtype ShortByteString = Short ByteString deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, IsString, NFData)

toShort :: ByteString -> ShortByteString
toShort part = Short (Strict.copy part)

fromShort :: ShortByteString -> ByteString
fromShort (Short part) = part

empty :: ShortByteString
empty = mempty

pack :: [Word8] -> ShortByteString
pack bytes = Short (Words.pack bytes)

unpack :: ShortByteString -> [Word8]
unpack (Short part) = Words.unpack part

null :: ShortByteString -> Bool
null (Short part) = Strict.null part

length :: ShortByteString -> Int
length (Short part) = Strict.length part

index :: ShortByteString -> Int -> Word8
index (Short part) = Words.index part

packCString :: CString -> IO ShortByteString
packCString string = fmap Short (Foreign.packCString string)

packCStringLen :: CStringLen -> IO ShortByteString
packCStringLen string = fmap Short (Foreign.packCStringLen string)

useAsCString :: ShortByteString -> (CString -> IO a) -> IO a
useAsCString (Short part) = Foreign.useAsCString part

useAsCStringLen :: ShortByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen (Short part) = Foreign.useAsCStringLen part
