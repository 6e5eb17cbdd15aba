-- Waiting for what no thread is left to do.
module Purec.Blocked (blockForever, blockedMessage) where

import Purec.Base

foreign import primitive "literal thread blocked indefinitely in an MVar operation" blockedMessage :: Bytes
foreign import primitive "Evaluate" evaluated :: a -> IO a

-- A timer could still end the wait, so it sleeps while one runs.
blockForever :: IO a
blockForever = granted "takeMVar" Nothing (useRuntime 14 0 0 0 ()) >>= \timers ->
  if timers == 0 then evaluated (failWith blockedMessage)
  else granted "takeMVar" Nothing (useRuntime 6 1000000 0 0 ()) >> blockForever
