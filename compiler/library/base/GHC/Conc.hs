-- What has a meaning for a program's one thread.
module GHC.Conc (ThreadId, myThreadId, threadDelay, yield, getNumCapabilities, numCapabilities, par, pseq, module Purec.Transactions) where

import Control.Concurrent
import Purec.Transactions

infixr 0 `par`, `pseq`

numCapabilities :: Int
numCapabilities = 1

par, pseq :: a -> b -> b
par _ b = b
pseq = seq
