-- A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word (Word64)
import Purec.Clock

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fmap fromInteger (nanosecondsOn Monotonic)

getMonotonicTime :: IO Double
getMonotonicTime = fmap (\nanoseconds -> fromInteger nanoseconds / 1e9) (nanosecondsOn Monotonic)
