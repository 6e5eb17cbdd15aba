-- Collecting on request. Each of these collects both generations.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Purec.Base

-- The request fills the nursery, so the allocation after it collects.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = granted "performGC" Nothing (useRuntime 7 0 0 0 ()) >> repliedTexts 0 >> barrier
performMajorGC = performGC
performMinorGC = performGC
