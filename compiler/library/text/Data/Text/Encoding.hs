{-# LANGUAGE CPP #-}
-- Strict text, to and from bytes.
module Data.Text.Encoding
  ( Decoding (..), decodeASCII, decodeLatin1, decodeUtf16BE, decodeUtf16BEWith, decodeUtf16LE, decodeUtf16LEWith
  , decodeUtf32BE, decodeUtf32BEWith, decodeUtf32LE, decodeUtf32LEWith, decodeUtf8, decodeUtf8', decodeUtf8With
  , encodeUtf16BE, encodeUtf16LE, encodeUtf32BE, encodeUtf32LE, encodeUtf8, encodeUtf8Builder, encodeUtf8BuilderEscaped
  , streamDecodeUtf8, streamDecodeUtf8With
  ) where

import Data.ByteString.Builder (Builder, byteString)
import qualified Data.ByteString.Builder.Prim as Prim
import Data.Text.Encoding.Error
import Data.Word (Word8)
import qualified Data.ByteString as B
import Data.ByteString (ByteString)
import qualified Data.ByteString.Char8 as Latin1
import Purec.Text (Text, utf8Of)
import qualified Purec.Text as T
import Purec.Text.Decoding

#include "Purec/Text/Encodings.inc"

encodeUtf8 :: Text -> ByteString
encodeUtf8 = utf8Of

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder text = byteString (utf8Of text)

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With recover bytes = fst (decodeFront True (recover invalidUtf8) bytes)

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = case validFront bytes of
  (text, rest) -> if B.null rest then Right text else Left (DecodeError invalidUtf8 (Just (B.head rest)))

-- What is decoded, the start of a character that is not whole yet, and how to go on.
data Decoding = Some Text ByteString (ByteString -> Decoding)

instance Show Decoding where
  showsPrec precedence (Some text rest _) =
    showParen (precedence > 10) (showString "Some " . showsPrec 11 text . showChar ' ' . showsPrec 11 rest . showString " _")

streamDecodeUtf8 :: ByteString -> Decoding
streamDecodeUtf8 = streamDecodeUtf8With strictDecode

streamDecodeUtf8With :: OnDecodeError -> ByteString -> Decoding
streamDecodeUtf8With recover bytes = case decodeFront False (recover invalidStream) bytes of
  (text, rest) -> Some text rest (\more -> streamDecodeUtf8With recover (rest <> more))
