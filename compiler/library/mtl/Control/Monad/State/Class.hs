{-# LANGUAGE CPP, FunctionalDependencies, UndecidableInstances #-}
-- Monads with a state.
module Control.Monad.State.Class (MonadState (..), modify, modify', gets) where

#include "Purec/Mtl/Imports.inc"

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
  get = state (\s -> (s, s))
  put s = state (\_ -> ((), s))
  state step = get >>= \s -> let (a, next) = step s in put next >> return a

modify, modify' :: MonadState s m => (s -> s) -> m ()
modify change = state (\s -> ((), change s))
modify' change = get >>= \s -> put $! change s

gets :: MonadState s m => (s -> a) -> m a
gets view = get >>= \s -> return (view s)

instance Monad m => MonadState s (LazyState.StateT s m) where { get = LazyState.get; put = LazyState.put; state = LazyState.state }
instance Monad m => MonadState s (StrictState.StateT s m) where { get = StrictState.get; put = StrictState.put; state = StrictState.state }
instance (Monoid w, Monad m) => MonadState s (LazyRWS.RWST r w s m) where { get = LazyRWS.get; put = LazyRWS.put; state = LazyRWS.state }
instance (Monoid w, Monad m) => MonadState s (StrictRWS.RWST r w s m) where { get = StrictRWS.get; put = StrictRWS.put; state = StrictRWS.state }

#define LIFTED where { get = lift get; put s = lift (put s); state step = lift (state step) }

instance MonadState s m => MonadState s (ContT r m) LIFTED
instance (Error e, MonadState s m) => MonadState s (ErrorT e m) LIFTED
instance MonadState s m => MonadState s (ExceptT e m) LIFTED
instance MonadState s m => MonadState s (IdentityT m) LIFTED
instance MonadState s m => MonadState s (ListT m) LIFTED
instance MonadState s m => MonadState s (MaybeT m) LIFTED
instance MonadState s m => MonadState s (ReaderT r m) LIFTED
instance (Monoid w, MonadState s m) => MonadState s (LazyWriter.WriterT w m) LIFTED
instance (Monoid w, MonadState s m) => MonadState s (StrictWriter.WriterT w m) LIFTED
