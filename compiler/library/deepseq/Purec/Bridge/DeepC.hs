{-# LANGUAGE CPP #-}
-- Loaded once Control.DeepSeq and Foreign.C.Types are.
module Purec.Bridge.DeepC () where

import Foreign.C.Types
import Purec.NFData

#define FLAT(T) instance NFData T where rnf a = a `seq` ()
FLAT(CChar)
FLAT(CSChar)
FLAT(CUChar)
FLAT(CShort)
FLAT(CUShort)
FLAT(CInt)
FLAT(CUInt)
FLAT(CLong)
FLAT(CULong)
FLAT(CLLong)
FLAT(CULLong)
FLAT(CSize)
FLAT(CTime)
FLAT(CFloat)
FLAT(CDouble)
