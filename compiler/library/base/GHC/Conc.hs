-- What has a meaning for a program's one thread.
module GHC.Conc (ThreadId, myThreadId, threadDelay, yield, getNumCapabilities, numCapabilities, par, pseq) where

import Control.Concurrent

infixr 0 `par`, `pseq`

numCapabilities :: Int
numCapabilities = 1

par, pseq :: a -> b -> b
par _ b = b
pseq = seq
