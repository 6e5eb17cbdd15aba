-- Messages on standard error from pure code. When one appears, and how often, depends on the optimiser.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceWith, traceShowWith, traceStack, traceIO, traceM, traceShowM
  , putTraceMsg, traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Purec.Base

-- The whole message is evaluated first, so one that traces does not get in among its characters.
traceIO, putTraceMsg :: String -> IO ()
traceIO message = codesOf [] [message] >>= \codes -> countCodes codes >>= \count ->
  useRuntime 21 2 (integerToInt count - 1) 2 codes >>= \result ->
    if result == interruptedResult then interruptTaken >>= raiseThrown else return ()
putTraceMsg = traceIO

-- The value is evaluated inside the region, so that it cannot come before the message.
trace, traceStack :: String -> a -> a
trace message a = performInRegion (traceIO message >> return a)
traceStack = trace

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow a = trace (show a)

traceShowId :: Show a => a -> a
traceShowId a = trace (show a) a

traceWith :: (a -> String) -> a -> a
traceWith describe a = trace (describe a) a

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith describe = traceWith (show . describe)

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM a = traceM (show a)

-- There is no event log, so these do what GHC's do when it is off.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ a = a
traceMarker _ a = a

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
