-- The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Purec.Base (performInRegion)
import Purec.Clock

getCPUTime :: IO Integer
getCPUTime = fmap (* 1000) (nanosecondsOn Processor)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000 * performInRegion (resolutionOf Processor)
