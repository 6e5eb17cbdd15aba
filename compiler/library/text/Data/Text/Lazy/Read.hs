{-# LANGUAGE CPP #-}
-- Reading numbers from the front of lazy text.
module Data.Text.Lazy.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Purec.Text.Lazy (Text)
import qualified Purec.Text.Lazy as T

#include "Purec/Text/Read.inc"
