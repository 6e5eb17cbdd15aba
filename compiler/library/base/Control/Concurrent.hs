-- What has a meaning for a program's one thread.
module Control.Concurrent
  ( ThreadId, myThreadId, threadDelay, yield, getNumCapabilities, rtsSupportsBoundThreads, isCurrentThreadBound
  , runInUnboundThread, module Control.Concurrent.MVar, module Control.Concurrent.Chan
  ) where

import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Purec.Base
import Purec.Thread

myThreadId :: IO ThreadId
myThreadId = return MainThread

threadDelay :: Int -> IO ()
threadDelay microseconds = granted "threadDelay" Nothing (useRuntime 6 microseconds 0 0 ()) >> return ()

-- An interrupt that is due arrives here.
yield :: IO ()
yield = currentMask >>= setMask

getNumCapabilities :: IO Int
getNumCapabilities = return 1

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

runInUnboundThread :: IO a -> IO a
runInUnboundThread action = action
