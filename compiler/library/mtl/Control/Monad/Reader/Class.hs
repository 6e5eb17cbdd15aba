{-# LANGUAGE CPP, FunctionalDependencies, UndecidableInstances #-}
-- Monads with a value to read.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

#include "Purec/Mtl/Imports.inc"

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  ask = reader id
  reader view = ask >>= \r -> return (view r)

asks :: MonadReader r m => (r -> a) -> m a
asks view = reader view

instance MonadReader r ((->) r) where { ask = id; local change m = m . change; reader view = view }
instance Monad m => MonadReader r (ReaderT r m) where { ask = Reader.ask; local = Reader.local; reader = Reader.reader }
instance (Monoid w, Monad m) => MonadReader r (LazyRWS.RWST r w s m) where { ask = LazyRWS.ask; local = LazyRWS.local; reader = LazyRWS.reader }
instance (Monoid w, Monad m) => MonadReader r (StrictRWS.RWST r w s m) where { ask = StrictRWS.ask; local = StrictRWS.local; reader = StrictRWS.reader }

#define LIFTED(LOCAL) where { ask = lift ask; local change m = LOCAL m; reader view = lift (reader view) }

instance MonadReader r m => MonadReader r (ContT a m) LIFTED(Cont.liftLocal ask local change)
instance (Error e, MonadReader r m) => MonadReader r (ErrorT e m) LIFTED(Error.mapErrorT (local change))
instance MonadReader r m => MonadReader r (ExceptT e m) LIFTED(Except.mapExceptT (local change))
instance MonadReader r m => MonadReader r (IdentityT m) LIFTED(Identity.mapIdentityT (local change))
instance MonadReader r m => MonadReader r (ListT m) LIFTED(List.mapListT (local change))
instance MonadReader r m => MonadReader r (MaybeT m) LIFTED(Maybe.mapMaybeT (local change))
instance MonadReader r m => MonadReader r (LazyState.StateT s m) LIFTED(LazyState.mapStateT (local change))
instance MonadReader r m => MonadReader r (StrictState.StateT s m) LIFTED(StrictState.mapStateT (local change))
instance (Monoid w, MonadReader r m) => MonadReader r (LazyWriter.WriterT w m) LIFTED(LazyWriter.mapWriterT (local change))
instance (Monoid w, MonadReader r m) => MonadReader r (StrictWriter.WriterT w m) LIFTED(StrictWriter.mapWriterT (local change))
