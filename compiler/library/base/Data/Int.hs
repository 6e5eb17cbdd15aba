{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Signed integers of fixed sizes. A narrow one is an Int that is kept within its range.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Purec.Base
import Purec.Narrow

newtype Int64 = Int64 Int deriving (Eq, Ord, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits)

instance Show Int64 where
  showsPrec precedence (Int64 n) = showsPrec precedence n

instance Read Int64 where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

#define SIGNED 1

newtype Int32 = Int32 Int deriving (Eq, Ord, Real)

#define NARROW Int32
#define NAME "Int32"
#define BITS 32
#include "Purec/Narrow.inc"

newtype Int16 = Int16 Int deriving (Eq, Ord, Real)

#define NARROW Int16
#define NAME "Int16"
#define BITS 16
#include "Purec/Narrow.inc"

newtype Int8 = Int8 Int deriving (Eq, Ord, Real)

#define NARROW Int8
#define NAME "Int8"
#define BITS 8
#include "Purec/Narrow.inc"
