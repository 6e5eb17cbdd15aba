{-# LANGUAGE CPP #-}
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Char8 as P
import qualified Data.ByteString.Short as Short
import Data.Semigroup (stimes)
import Sampling

-- A slice from the middle of a string.
newtype Packed = Packed P.ByteString

instance Sample Packed where
  sample = fmap (\text -> Packed (P.init (P.tail (P.pack ("a" ++ text ++ "b"))))) sample

#define ELEMENT Char
#define CHARACTERS
#include "PackedChecks.inc"
#include "ByteChecks.inc"

main :: IO ()
main = do
  byElement >> asSequence >> byPosition >> asCharacters
  check "from the end" $ \(Packed p) e -> show
    ( [P.spanEnd marked p, P.breakEnd (== e) p], [P.takeWhileEnd marked p, P.dropWhileEnd marked p, P.strip p, P.dropSpace p]
    , [P.scanr mixed e p, P.scanl1 mixed p, P.scanr1 mixed p, P.sort p], P.elemIndexEnd e p, P.foldr' mixed e p )
  check "parts" $ \(Packed p) (Packed q) (Small n) -> show
    [(P.breakSubstring wanted whole, P.isInfixOf wanted whole) | wanted <- [q, P.take n q, P.take 2 q], whole <- [p, p <> P.drop 1 q <> q <> p]]
  check "numbers" $ \bytes (Small n) -> let p = Bytes.pack bytes in show
    ( Bytes.unpack (Bytes.map (* 3) p), Bytes.split 97 p, Bytes.findIndexEnd odd p, Bytes.unfoldrN n Bytes.uncons p
    , Short.toShort p, Short.unpack (Short.pack bytes <> Short.toShort p) )
