{-# LANGUAGE CPP #-}
-- Reading numbers from the front of strict text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Purec.Text (Text)
import qualified Purec.Text as T

#include "Purec/Text/Read.inc"
