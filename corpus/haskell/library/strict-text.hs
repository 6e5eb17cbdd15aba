{-# LANGUAGE CPP #-}
import qualified Data.ByteString as Bytes
import Data.Semigroup (stimes)
import qualified Data.Text as P
import qualified Data.Text.Encoding as E
import Data.Text.Encoding.Error (OnDecodeError, lenientDecode)
import qualified Data.Text.Read as R
import Data.Word
import Sampling
import Text.Printf

-- A slice from the middle of a text.
newtype Packed = Packed P.Text

instance Sample Packed where
  sample = fmap (\text -> Packed (P.init (P.tail (P.pack ("a" ++ text ++ "b"))))) sample

bytesOf :: [Word8] -> Bytes.ByteString
bytesOf = Bytes.pack

oneChunk :: P.Text -> P.Text
oneChunk = id

lenientDecoders :: [OnDecodeError -> Bytes.ByteString -> P.Text]
lenientDecoders = [E.decodeUtf8With, E.decodeUtf16LEWith, E.decodeUtf16BEWith, E.decodeUtf32LEWith]

#define ELEMENT Char
#include "PackedChecks.inc"
#include "TextChecks.inc"

main :: IO ()
main = do
  byElement >> asSequence >> asText
  check "streams" $ \(Packed p) (Small n) -> case Bytes.splitAt n (E.encodeUtf8 p) of
    (front, back) | first@(E.Some _ _ more) <- E.streamDecodeUtf8 front -> show ([first, more back], P.findIndex marked p)
