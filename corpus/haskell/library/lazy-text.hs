{-# LANGUAGE CPP #-}
import qualified Data.ByteString.Lazy as Bytes
import Data.Semigroup (stimes)
import qualified Data.Text as Strict
import Data.Text.Encoding.Error (OnDecodeError, lenientDecode)
import qualified Data.Text.Lazy as P
import Data.Text.Lazy.Builder
import Data.Text.Lazy.Builder.Int
import Data.Text.Lazy.Builder.RealFloat
import qualified Data.Text.Lazy.Encoding as E
import qualified Data.Text.Lazy.Read as R
import Data.Word
import Sampling
import Text.Printf (printf)

newtype Packed = Packed P.Text

instance Sample Packed where
  sample = below 4 >>= \count -> fmap (Packed . P.fromChunks . map Strict.pack) (mapM (const sample) [1 .. count])

bytesOf :: [Word8] -> Bytes.ByteString
bytesOf [] = Bytes.empty
bytesOf list = Bytes.pack (take 5 list) <> bytesOf (drop 5 list)

oneChunk :: P.Text -> P.Text
oneChunk = P.fromStrict . P.toStrict

-- On an odd last byte, the others of text 1.2.5 never end.
lenientDecoders :: [OnDecodeError -> Bytes.ByteString -> P.Text]
lenientDecoders = [E.decodeUtf8With]

#define ELEMENT Char
#include "PackedChecks.inc"
#include "TextChecks.inc"

main :: IO ()
main = do
  byElement >> asSequence >> asText
  check "endless" $ \(Packed p) e (Small n) -> show $ map (P.take (fromIntegral n))
    [ P.repeat e, P.iterate (mixed e) e, P.cycle (P.cons e p), P.toUpper (P.pack (repeat e))
    , head (P.splitOn (P.pack "ab") (P.cycle (P.snoc p 'a' <> P.singleton 'b'))), toLazyText (foldMap decimal [n ..]) ]
  check "building" $ \(Packed p) text (Key k) -> let a = fromIntegral k / 7 :: Double in show $ toLazyText $ foldMap (<> singleton '\x20ac')
    [ fromLazyText p, fromString text, flush, decimal k, decimal (toInteger k ^ (3 :: Int)), hexadecimal (abs (toInteger k)), realFloat a
    , formatRealFloat Fixed (Just 2) a, formatRealFloat Exponent (Just 3) a ]
