-- Integers as text.
module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Data.ByteString.Builder (intDec, integerDec)
import Numeric (showHex)
import Purec.Text.Builder

decimal, hexadecimal :: Integral a => a -> Builder
decimal a = Builder (if toInteger small == n then intDec small else integerDec n)
  where
    n = toInteger a
    small = fromInteger n
hexadecimal a
  | a < 0 = error "Data.Text.Lazy.Builder.Int.hexadecimal: applied to negative number"
  | otherwise = fromString (showHex (toInteger a) "")
