-- The system's clocks.
module Purec.Clock (Clock (..), nanosecondsOn, resolutionOf, repliedNanoseconds) where

import Purec.Base

-- In the order of the system's numbers.
data Clock = Calendar | Monotonic | Processor deriving Enum

-- The seconds at an index of the reply, and the nanoseconds after them.
repliedNanoseconds :: Int -> IO Integer
repliedNanoseconds index = repliedCodes 0 >>= \codes ->
  return $! toInteger (codeAt codes index) * 1000000000 + toInteger (codeAt codes (index + 1))

nanosecondsOn, resolutionOf :: Clock -> IO Integer
nanosecondsOn clock = granted "clock_gettime" Nothing (useClock 0 (fromEnum clock) 0 0 ()) >> repliedNanoseconds 0
resolutionOf clock = granted "clock_getres" Nothing (useClock 1 (fromEnum clock) 0 0 ()) >> repliedNanoseconds 0
