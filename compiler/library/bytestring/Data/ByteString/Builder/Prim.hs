-- Encodings of a known size, from which fast builders are made.
module Data.ByteString.Builder.Prim
  ( BoundedPrim, FixedPrim, (>$<), (>*<), char7, char8, charUtf8, condB, doubleBE, doubleHexFixed, doubleHost, doubleLE
  , eitherB, emptyB, emptyF, floatBE, floatHexFixed, floatHost, floatLE, int16BE, int16Dec, int16HexFixed, int16Host
  , int16LE, int32BE, int32Dec, int32HexFixed, int32Host, int32LE, int64BE, int64Dec, int64HexFixed, int64Host, int64LE
  , int8, int8Dec, int8HexFixed, intDec, intHost, liftFixedToBounded, primBounded, primFixed, primMapByteStringBounded
  , primMapByteStringFixed, primMapLazyByteStringBounded, primMapLazyByteStringFixed, primMapListBounded
  , primMapListFixed, primUnfoldrBounded, primUnfoldrFixed, word16BE, word16Dec, word16Hex, word16HexFixed, word16Host
  , word16LE, word32BE, word32Dec, word32Hex, word32HexFixed, word32Host, word32LE, word64BE, word64Dec, word64Hex
  , word64HexFixed, word64Host, word64LE, word8, word8Dec, word8Hex, word8HexFixed, wordDec, wordHex, wordHost
  ) where

import Data.List (unfoldr)
import Data.Word (Word8)
import Purec.Builder (Builder)
import Purec.Builder.Prim
import qualified Purec.ByteString as Strict
import qualified Purec.ByteString.Lazy as Lazy
import qualified Purec.ByteString.Lazy.Words as Lazy
import qualified Purec.ByteString.Words as Strict

primUnfoldrBounded :: BoundedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrBounded encoding step seed = primMapListBounded encoding (unfoldr step seed)

primUnfoldrFixed :: FixedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrFixed encoding step seed = primMapListFixed encoding (unfoldr step seed)

primMapByteStringBounded :: BoundedPrim Word8 -> Strict.ByteString -> Builder
primMapByteStringBounded encoding part = primMapListBounded encoding (Strict.unpack part)

primMapByteStringFixed :: FixedPrim Word8 -> Strict.ByteString -> Builder
primMapByteStringFixed encoding part = primMapListFixed encoding (Strict.unpack part)

primMapLazyByteStringBounded :: BoundedPrim Word8 -> Lazy.ByteString -> Builder
primMapLazyByteStringBounded encoding parts = primMapListBounded encoding (Lazy.unpack parts)

primMapLazyByteStringFixed :: FixedPrim Word8 -> Lazy.ByteString -> Builder
primMapLazyByteStringFixed encoding parts = primMapListFixed encoding (Lazy.unpack parts)
