{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}
-- Short strings of bytes as GHC's arrays.
module Data.ByteString.Short.Internal (module Data.ByteString.Short, ShortByteString (SBS), unsafeIndex) where

import Data.ByteString.Short
import Data.Word (Word8)
import Purec.ByteString (ByteString (..), whole)
import Purec.Packed (sliceOf)
import Purec.Threaded (ByteArray# (..))

pattern SBS :: ByteArray# -> ShortByteString
pattern SBS array <- (arrayOf . fromShort -> array) where SBS (ByteArray# bytes) = toShort (whole bytes)

arrayOf :: ByteString -> ByteArray#
arrayOf (ByteString bytes start end) = ByteArray# (sliceOf bytes start end)

unsafeIndex :: ShortByteString -> Int -> Word8
unsafeIndex = index
