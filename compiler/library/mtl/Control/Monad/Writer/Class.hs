{-# LANGUAGE CPP, FunctionalDependencies, UndecidableInstances #-}
-- Monads with an output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

#include "Purec/Mtl/Imports.inc"

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer ~(a, w) = tell w >> return a
  tell w = writer ((), w)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens view m = listen m >>= \ ~(a, w) -> return (a, view w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor change m = pass (m >>= \a -> return (a, change))

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(a, w) = (w, a)
  tell w = (w, ())
  listen ~(w, a) = (w, (a, w))
  pass ~(w, (a, change)) = (change w, a)

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  { writer = LazyWriter.writer; tell = LazyWriter.tell; listen = LazyWriter.listen; pass = LazyWriter.pass }
instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  { writer = StrictWriter.writer; tell = StrictWriter.tell; listen = StrictWriter.listen; pass = StrictWriter.pass }
instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST r w s m) where
  { writer = LazyRWS.writer; tell = LazyRWS.tell; listen = LazyRWS.listen; pass = LazyRWS.pass }
instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST r w s m) where
  { writer = StrictRWS.writer; tell = StrictRWS.tell; listen = StrictRWS.listen; pass = StrictRWS.pass }

#define LIFTED(LISTEN, PASS) where { writer both = lift (writer both); tell w = lift (tell w); listen m = LISTEN listen m; pass m = PASS pass m }

instance (Error e, MonadWriter w m) => MonadWriter w (ErrorT e m) LIFTED(Error.liftListen, Error.liftPass)
instance MonadWriter w m => MonadWriter w (ExceptT e m) LIFTED(Except.liftListen, Except.liftPass)
instance MonadWriter w m => MonadWriter w (IdentityT m) LIFTED(Identity.mapIdentityT, Identity.mapIdentityT)
instance MonadWriter w m => MonadWriter w (MaybeT m) LIFTED(Maybe.liftListen, Maybe.liftPass)
instance MonadWriter w m => MonadWriter w (ReaderT r m) LIFTED(Reader.mapReaderT, Reader.mapReaderT)
instance MonadWriter w m => MonadWriter w (LazyState.StateT s m) LIFTED(LazyState.liftListen, LazyState.liftPass)
instance MonadWriter w m => MonadWriter w (StrictState.StateT s m) LIFTED(StrictState.liftListen, StrictState.liftPass)
