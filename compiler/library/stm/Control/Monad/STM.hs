-- Memory transactions.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import Purec.Transactions

check :: Bool -> STM ()
check holds = if holds then return () else retry
