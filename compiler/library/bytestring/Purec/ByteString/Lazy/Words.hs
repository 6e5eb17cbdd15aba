{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Lazy byte strings as numbers.
module Purec.ByteString.Lazy.Words where

import Data.Int (Int64)
import qualified Data.List as L
import Data.Maybe (listToMaybe, maybeToList)
import Data.Word (Word8)
import qualified Purec.ByteString as S
import Purec.ByteString.Lazy
import qualified Purec.ByteString.Words as E
import Purec.IsList
import Purec.Packed
import Purec.Plain

#define PACKED ByteString
#define ELEMENT Word8
#define WIDEST 1
#include "Purec/Packed/LazyElements.inc"
#include "Purec/Packed/LazyPositions.inc"

instance IsList ByteString where
  type Item ByteString = Word8
  fromList = pack
  toList = unpack
