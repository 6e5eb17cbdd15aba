-- Actions that run when their results are needed. An audit lists each module that uses one.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Purec.Base
import Purec.Knot (tieKnot)

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO action = performInRegion action
unsafeDupablePerformIO action = performInRegion action

-- Each run has its own thunk: the first barrier builds it when the action runs, and the second stops it being shared.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = barrier >>= \_ -> return (performInRegion (barrier >> action))

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO use = tieKnot use
