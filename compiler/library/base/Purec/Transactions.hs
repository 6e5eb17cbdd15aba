-- Memory transactions for a program's one thread. Nothing can interfere with one, so it only needs to be undone.
module Purec.Transactions
  (STM, TVar, atomically, retry, orElse, throwSTM, catchSTM, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar) where

import Control.Exception
import Control.Monad (MonadPlus, ap)
import Data.IORef
import Purec.Base (Alternative (..))

-- It takes the actions that undo what has been written, the latest first, and gives nothing to retry.
newtype STM a = STM (IORef [IO ()] -> IO (Maybe a))

newtype TVar a = TVar (IORef a) deriving Eq

instance Functor STM where fmap f m = m >>= return . f
instance Applicative STM where { pure a = lifted (return a); (<*>) = ap }
instance Monad STM where STM first >>= f = STM (\undo -> first undo >>= maybe (return Nothing) (\a -> case f a of STM second -> second undo))
instance Alternative STM where { empty = retry; (<|>) = orElse }
instance MonadPlus STM

lifted :: IO a -> STM a
lifted action = STM (\_ -> fmap Just action)

-- Undoes its own writes unless it succeeds, and then leaves that to the transaction around it.
nested :: STM a -> IORef [IO ()] -> IO (Maybe a)
nested (STM run) outer = newIORef [] >>= \own ->
  let undo = readIORef own >>= sequence_
  in run own `onException` undo >>= \result -> result <$ maybe undo (\_ -> modifyIORef outer (undo :)) result

atomically :: STM a -> IO a
atomically transaction = newIORef [] >>= nested transaction >>= maybe (throwIO BlockedIndefinitelyOnSTM) return

retry :: STM a
retry = STM (\_ -> return Nothing)

orElse :: STM a -> STM a -> STM a
orElse first (STM second) = STM (\undo -> nested first undo >>= maybe (second undo) (return . Just))

throwSTM :: Exception e => e -> STM a
throwSTM e = lifted (throwIO e)

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM first handler = STM (\undo -> nested first undo `catch` \e -> case handler e of STM second -> second undo)

newTVar :: a -> STM (TVar a)
newTVar a = lifted (newTVarIO a)

newTVarIO :: a -> IO (TVar a)
newTVarIO a = fmap TVar (newIORef a)

readTVar :: TVar a -> STM a
readTVar variable = lifted (readTVarIO variable)

readTVarIO :: TVar a -> IO a
readTVarIO (TVar variable) = readIORef variable

writeTVar :: TVar a -> a -> STM ()
writeTVar (TVar variable) new = STM (\undo -> readIORef variable >>= \old -> modifyIORef undo (writeIORef variable old :) >> fmap Just (writeIORef variable new))
