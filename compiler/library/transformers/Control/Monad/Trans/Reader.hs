{-# LANGUAGE CPP #-}
-- The monad that has a value to read.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT, ask, local, asks
  , liftCallCC, liftCatch
  ) where

#include "Purec/Transformer/Imports.inc"

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f m = ReaderT (\r -> fmap f (runReaderT m r))

instance Applicative m => Applicative (ReaderT r m) where
  pure a = ReaderT (\_ -> pure a)
  mf <*> ma = ReaderT (\r -> runReaderT mf r <*> runReaderT ma r)
  liftA2 f ma mb = ReaderT (\r -> liftA2 f (runReaderT ma r) (runReaderT mb r))
  ma *> mb = ReaderT (\r -> runReaderT ma r *> runReaderT mb r)

instance Monad m => Monad (ReaderT r m) where
  m >>= f = ReaderT (\r -> runReaderT m r >>= \a -> runReaderT (f a) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = ReaderT (\_ -> fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus first second = ReaderT (\r -> runReaderT first r `mplus` runReaderT second r)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\a -> runReaderT (f a) r))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f ma mb = ReaderT (\r -> mzipWith f (runReaderT ma r) (runReaderT mb r))

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader view = ReaderT (\r -> return (view r))
asks view = reader view

ask :: Monad m => ReaderT r m r
ask = ReaderT (\r -> return r)

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local change m = withReaderT change m

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (\r -> f (runReaderT m r))

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT change m = ReaderT (\q -> runReaderT m (change q))

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader f m = fmap f m

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader change m = withReaderT change m

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT (\r -> callCC (\jump -> runReaderT (body (ReaderT . const . jump)) r))

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch m handler = ReaderT (\r -> catch (runReaderT m r) (\e -> runReaderT (handler e) r))
