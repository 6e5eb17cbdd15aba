{-# LANGUAGE CPP #-}
import Data.ByteString.Builder
import Data.ByteString.Builder.Extra
import Data.ByteString.Builder.Prim ((>$<), (>*<))
import qualified Data.ByteString.Builder.Prim as Prim
import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy as Bytes
import qualified Data.ByteString.Lazy.Char8 as P
import Data.Semigroup (stimes)
import Sampling

newtype Packed = Packed P.ByteString

instance Sample Packed where
  sample = below 4 >>= \count -> fmap (Packed . P.fromChunks . map Strict.pack) (mapM (const sample) [1 .. count])

#define ELEMENT Char
#define CHARACTERS
#include "PackedChecks.inc"
#include "ByteChecks.inc"

built :: [Builder] -> String
built builders = show (toLazyByteString (foldMap (<> char7 ' ') builders))

main :: IO ()
main = do
  byElement >> asSequence >> byPosition >> asCharacters
  check "endless" $ \(Packed p) e (Small n) -> show $ map (P.take (fromIntegral n))
    [ P.repeat e, P.iterate id e, P.cycle (P.cons e p), P.pack (repeat e), P.map succ (P.repeat 'a')
    , fst (P.span (const True) (P.repeat e)), toLazyByteString (foldMap intDec [n ..]) ]
  check "numbers" $ \bytes -> let p = Bytes.pack bytes in show (Bytes.unpack (Bytes.map (* 3) p), Bytes.elemIndexEnd 97 p, Bytes.toStrict p)
  check "binary" $ \(Key k) -> let as f = f (fromIntegral k) in built
    [ as int8, as int16LE, as int32BE, as int64LE, as word16BE, as word32LE, as word64BE, as floatLE, as doubleBE, as word32Host ]
  check "numerals" $ \(Key k) -> let as f = f (fromIntegral k) in built
    [ as intDec, as int8Dec, as wordDec, as word16Dec, as wordHex, as word8Hex, as int16HexFixed, as word64HexFixed, as floatHexFixed
    , as doubleDec, integerDec (toInteger k ^ (3 :: Int)), as integerDec ]
  check "strings" $ \(Packed p) text -> built
    [ lazyByteString p, lazyByteStringHex p, string7 text, string8 text, stringUtf8 text, flush, lazyByteStringInsert p
    , Prim.primMapListBounded (Prim.condB marked Prim.charUtf8 (Prim.liftFixedToBounded ((\c -> ('\\', c)) >$< Prim.char7 >*< Prim.char8))) text ]
  check "buffers" $ \(Packed p) (Small n) -> let long = P.toStrict (stimes (7 * n + 8) p) in show $ Bytes.foldl' (\s a -> 31 * s + fromIntegral a) (0 :: Int) $
    toLazyByteStringWith (safeStrategy 30 (n + 40)) p (foldMap intDec [1 .. 9 * n] <> byteString long <> byteStringCopy long <> string8 (show long))
