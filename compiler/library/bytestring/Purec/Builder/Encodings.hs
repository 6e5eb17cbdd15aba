{-# LANGUAGE CPP #-}
-- A builder for each encoding of a number.
module Purec.Builder.Encodings where

import Data.Int
import Data.Word
import Purec.Builder (Builder)
import qualified Purec.Builder.Prim as Prim

#define FIXED(NAME, T) NAME :: T -> Builder; NAME a = Prim.primFixed Prim.NAME a
#define SIGNED(NAME, T) NAME :: T -> Builder; NAME a = Prim.primBounded Prim.NAME a
#define BYTE(NAME, T) FIXED(NAME, T)
#define HOSTED(NAME, T) FIXED(NAME, T)
#define HEX_FIXED(NAME, T, SIZE, BITS) FIXED(NAME, T)
#define ORDERED(LE, BE, HOST, T, SIZE, BITS) FIXED(LE, T); FIXED(BE, T); FIXED(HOST, T)
#define UNSIGNED(NAME, T, BASE) SIGNED(NAME, T)
#include "Purec/Builder/Numbers.inc"
