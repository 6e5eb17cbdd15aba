-- The variables of transactions.
module Control.Concurrent.STM.TVar (TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, modifyTVar, modifyTVar', stateTVar, swapTVar) where

import Purec.Transactions

modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar variable f = readTVar variable >>= writeTVar variable . f
modifyTVar' variable f = readTVar variable >>= \a -> writeTVar variable $! f a

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar variable step = readTVar variable >>= \s -> let (a, next) = step s in a <$ writeTVar variable next

swapTVar :: TVar a -> a -> STM a
swapTVar variable new = readTVar variable <* writeTVar variable new
