{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- C's types, as Linux has them on x86-64. On ARM64 only the signs of char and wchar_t differ, and these keep theirs.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..), CULong (..)
  , CLLong (..), CULLong (..), CPtrdiff (..), CSize (..), CWchar (..), CSigAtomic (..), CBool (..)
  , CIntPtr (..), CUIntPtr (..), CIntMax (..), CUIntMax (..), CClock (..), CTime (..), CUSeconds (..), CSUSeconds (..)
  , CFloat (..), CDouble (..), CFile, CFpos, CJmpBuf
  ) where

import Data.Bits
import Data.Int
import Data.Word
import Foreign.Storable
import Purec.Base

#include "Purec/Opaque.inc"

INTEGRAL(CChar, Int8)
INTEGRAL(CSChar, Int8)
INTEGRAL(CUChar, Word8)
INTEGRAL(CShort, Int16)
INTEGRAL(CUShort, Word16)
INTEGRAL(CInt, Int32)
INTEGRAL(CUInt, Word32)
INTEGRAL(CLong, Int64)
INTEGRAL(CULong, Word64)
INTEGRAL(CLLong, Int64)
INTEGRAL(CULLong, Word64)
INTEGRAL(CPtrdiff, Int64)
INTEGRAL(CSize, Word64)
INTEGRAL(CWchar, Int32)
INTEGRAL(CSigAtomic, Int32)
INTEGRAL(CBool, Word8)
INTEGRAL(CIntPtr, Int64)
INTEGRAL(CUIntPtr, Word64)
INTEGRAL(CIntMax, Int64)
INTEGRAL(CUIntMax, Word64)
COUNTING(CClock, Int64)
COUNTING(CTime, Int64)
COUNTING(CUSeconds, Word32)
COUNTING(CSUSeconds, Int64)
FLOATING(CFloat, Float)
FLOATING(CDouble, Double)

data CFile

data CFpos

data CJmpBuf
