{-# LANGUAGE CPP #-}
-- Lazy text, to and from bytes.
module Data.Text.Lazy.Encoding
  ( decodeASCII, decodeLatin1, decodeUtf16BE, decodeUtf16BEWith, decodeUtf16LE, decodeUtf16LEWith, decodeUtf32BE
  , decodeUtf32BEWith, decodeUtf32LE, decodeUtf32LEWith, decodeUtf8, decodeUtf8', decodeUtf8With, encodeUtf16BE
  , encodeUtf16LE, encodeUtf32BE, encodeUtf32LE, encodeUtf8, encodeUtf8Builder, encodeUtf8BuilderEscaped
  ) where

import Data.ByteString.Builder (Builder, lazyByteString)
import qualified Data.ByteString.Builder.Prim as Prim
import qualified Data.ByteString as Strict
import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as B
import qualified Data.ByteString.Lazy.Char8 as Latin1
import Data.Text.Encoding.Error
import Data.Word (Word8)
import Purec.Text (utf8Of)
import Purec.Text.Decoding
import Purec.Text.Lazy (Text)
import qualified Purec.Text.Lazy as T

#include "Purec/Text/Encodings.inc"

encodeUtf8 :: Text -> ByteString
encodeUtf8 text = B.fromChunks (map utf8Of (T.toChunks text))

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder text = lazyByteString (encodeUtf8 text)

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With recover bytes = T.fromChunks (decodeChunks recover (B.toChunks bytes))

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = case validFront (B.toStrict bytes) of
  (text, rest)
    | Strict.null rest -> Right (T.fromStrict text)
    | otherwise -> Left (DecodeError (if isUnfinished rest then invalidEnd else invalidStream) (Just (Strict.head rest)))
