-- The monad that may stop.
module Control.Monad.Trans.Maybe (MaybeT (..), mapMaybeT) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Purec.Base

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

instance Functor m => Functor (MaybeT m) where
  fmap f m = mapMaybeT (fmap (fmap f)) m

instance Monad m => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  mf <*> ma = mf >>= \f -> fmap f ma
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (MaybeT m) where
  m >>= f = MaybeT (runMaybeT m >>= maybe (return Nothing) (runMaybeT . f))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT (runMaybeT first >>= maybe (runMaybeT second) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadTrans MaybeT where
  lift action = MaybeT (fmap Just action)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f m = MaybeT (f (runMaybeT m))
