{-# LANGUAGE CPP #-}
-- Monads that can capture their continuation.
module Control.Monad.Cont.Class (MonadCont (..)) where

#include "Purec/Mtl/Imports.inc"

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

instance MonadCont (ContT r m) where callCC = Cont.callCC
instance (Error e, MonadCont m) => MonadCont (ErrorT e m) where callCC = Error.liftCallCC callCC
instance MonadCont m => MonadCont (ExceptT e m) where callCC = Except.liftCallCC callCC
instance MonadCont m => MonadCont (IdentityT m) where callCC = Identity.liftCallCC callCC
instance MonadCont m => MonadCont (ListT m) where callCC = List.liftCallCC callCC
instance MonadCont m => MonadCont (MaybeT m) where callCC = Maybe.liftCallCC callCC
instance MonadCont m => MonadCont (ReaderT r m) where callCC = Reader.liftCallCC callCC
instance MonadCont m => MonadCont (LazyState.StateT s m) where callCC = LazyState.liftCallCC' callCC
instance MonadCont m => MonadCont (StrictState.StateT s m) where callCC = StrictState.liftCallCC' callCC
instance (Monoid w, MonadCont m) => MonadCont (LazyRWS.RWST r w s m) where callCC = LazyRWS.liftCallCC' callCC
instance (Monoid w, MonadCont m) => MonadCont (StrictRWS.RWST r w s m) where callCC = StrictRWS.liftCallCC' callCC
instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where callCC = LazyWriter.liftCallCC callCC
instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where callCC = StrictWriter.liftCallCC callCC
