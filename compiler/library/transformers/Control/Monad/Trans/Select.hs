{-# LANGUAGE CPP #-}
-- The monad of searches, which choose a value when given a way to rank one.
module Control.Monad.Trans.Select
  ( Select, select, runSelect, mapSelect, SelectT (..), runSelectT, mapSelectT, selectToContT, selectToCont
  ) where

import Control.Monad.Trans.Cont (ContT (..))
#include "Purec/Transformer/Imports.inc"

newtype SelectT r m a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f m = SelectT (\rank -> fmap f (runSelectT m (rank . f)))

instance Monad m => Applicative (SelectT r m) where
  pure a = lift (return a)
  mf <*> ma = mf >>= \f -> fmap f ma

instance Monad m => Monad (SelectT r m) where
  m >>= f = SelectT (\rank -> let best a = runSelectT (f a) rank in runSelectT m (\a -> best a >>= rank) >>= best)

instance MonadFail m => MonadFail (SelectT r m) where
  fail message = lift (fail message)

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  first <|> second = SelectT (\rank -> runSelectT first rank `mplus` runSelectT second rank)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift action = SelectT (const action)

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO action = lift (liftIO action)

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT m) = m

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f m = SelectT (f . runSelectT m)

select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\rank -> Identity (choose (runIdentity . rank)))

runSelect :: Select r a -> (a -> r) -> a
runSelect m rank = runIdentity (runSelectT m (Identity . rank))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect f m = mapSelectT (fmap f) m

selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT m = ContT (\next -> runSelectT m next >>= next)
selectToCont m = selectToContT m
