-- Joining many small strings of bytes in constant time each.
module Data.ByteString.Builder
  ( Builder, byteString, byteStringHex, char7, char8, charUtf8, doubleBE, doubleDec, doubleHexFixed, doubleLE, floatBE
  , floatDec, floatHexFixed, floatLE, hPutBuilder, int16BE, int16Dec, int16HexFixed, int16LE, int32BE, int32Dec
  , int32HexFixed, int32LE, int64BE, int64Dec, int64HexFixed, int64LE, int8, int8Dec, int8HexFixed, intDec, integerDec
  , lazyByteString, lazyByteStringHex, shortByteString, string7, string8, stringUtf8, toLazyByteString, word16BE
  , word16Dec, word16Hex, word16HexFixed, word16LE, word32BE, word32Dec, word32Hex, word32HexFixed, word32LE, word64BE
  , word64Dec, word64Hex, word64HexFixed, word64LE, word8, word8Dec, word8Hex, word8HexFixed, wordDec, wordHex
  ) where

import Data.ByteString.Builder.Extra (byteStringThreshold, lazyByteStringThreshold)
import qualified Data.ByteString.Builder.Prim as Prim
import Data.ByteString.Short (ShortByteString, fromShort)
import Purec.Base (IsString (..), integerDigits)
import Purec.Builder
import Purec.Builder.Encodings
import qualified Purec.ByteString as Strict
import qualified Purec.ByteString.Lazy as Lazy
import Purec.ByteString.Lazy.Characters ()
import System.IO (Handle)

instance IsString Builder where
  fromString = stringUtf8

instance Show Builder where
  show builder = show (toLazyByteString builder)

toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString builder = Lazy.fromChunks (chunksOf Lazy.smallChunkSize (const Lazy.defaultChunkSize) builder)

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle builder = mapM_ (Strict.hPut handle) (chunksOf 120 (min Lazy.defaultChunkSize . (* 4)) builder)

byteString, byteStringHex :: Strict.ByteString -> Builder
byteString part = byteStringThreshold (2 * Lazy.smallChunkSize) part
byteStringHex part = Prim.primMapByteStringFixed Prim.word8HexFixed part

lazyByteString, lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteString parts = lazyByteStringThreshold (2 * Lazy.smallChunkSize) parts
lazyByteStringHex parts = Prim.primMapLazyByteStringFixed Prim.word8HexFixed parts

shortByteString :: ShortByteString -> Builder
shortByteString part = byteString (fromShort part)

char7, char8, charUtf8 :: Char -> Builder
char7 c = Prim.primFixed Prim.char7 c
char8 c = Prim.primFixed Prim.char8 c
charUtf8 c = Prim.primBounded Prim.charUtf8 c

string7, string8, stringUtf8 :: String -> Builder
string7 text = Prim.primMapListFixed Prim.char7 text
string8 text = Prim.primMapListFixed Prim.char8 text
stringUtf8 text = Prim.primMapListBounded Prim.charUtf8 text

integerDec :: Integer -> Builder
integerDec n = byteString (Strict.whole (integerDigits n))

floatDec :: Float -> Builder
floatDec a = string7 (show a)

doubleDec :: Double -> Builder
doubleDec a = string7 (show a)
