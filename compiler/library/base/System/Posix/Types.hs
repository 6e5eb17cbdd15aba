{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- The number types of POSIX, as Linux has them.
module System.Posix.Types where

import Data.Bits
import Data.Int
import Data.Word
import Foreign.C.Types
import Foreign.Storable
import Purec.Base (Ix)

#include "Purec/Opaque.inc"

INTEGRAL(CDev, Word64)
INTEGRAL(CIno, Word64)
INTEGRAL(CMode, Word32)
INTEGRAL(COff, Int64)
INTEGRAL(CPid, Int32)
INTEGRAL(CSsize, Int64)
INTEGRAL(CGid, Word32)
INTEGRAL(CUid, Word32)
INTEGRAL(CNlink, Word64)
INTEGRAL(Fd, CInt)

type ByteCount = CSize
type ClockTick = CClock
type DeviceID = CDev
type EpochTime = CTime
type FileID = CIno
type FileMode = CMode
type FileOffset = COff
type GroupID = CGid
type Limit = CLong
type LinkCount = CNlink
type ProcessGroupID = CPid
type ProcessID = CPid
type UserID = CUid
