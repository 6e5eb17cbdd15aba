{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Strict byte strings as numbers.
module Purec.ByteString.Words where

import qualified Data.List as L
import Data.Word (Word8)
import Purec.ByteString
import Purec.IsList
import Purec.Packed
import Purec.Plain

#define PACKED ByteString
#define ELEMENT Word8
#define WIDEST 1
#include "Purec/Packed/Elements.inc"
#include "Purec/Packed/Positions.inc"

at :: Bytes -> Int -> Word8
at bytes index = fromIntegral (byteAt bytes index)

code :: Word8 -> Int
code = fromIntegral

instance IsList ByteString where
  type Item ByteString = Word8
  fromList = pack
  toList = unpack
