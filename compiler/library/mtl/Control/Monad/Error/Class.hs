{-# LANGUAGE CPP, FunctionalDependencies, UndecidableInstances #-}
-- Monads that may stop with an error, and recover.
module Control.Monad.Error.Class (Error (..), MonadError (..), liftEither) where

import Control.Monad.Trans.Error (Error (..))
import Purec.Base (IOException, catchIOError)
#include "Purec/Mtl/Imports.inc"

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither outcome = either throwError return outcome

instance MonadError IOException IO where { throwError = ioError; catchError = catchIOError }
instance MonadError () Maybe where { throwError () = Nothing; catchError m handler = maybe (handler ()) Just m }
instance MonadError e (Either e) where { throwError = Left; catchError m handler = either handler Right m }
instance (Error e, Monad m) => MonadError e (ErrorT e m) where { throwError = Error.throwError; catchError = Error.catchError }
instance Monad m => MonadError e (ExceptT e m) where { throwError = Except.throwE; catchError = Except.catchE }

#define LIFTED(CATCH) where { throwError e = lift (throwError e); catchError m handler = CATCH catchError m handler }

instance MonadError e m => MonadError e (IdentityT m) LIFTED(Identity.liftCatch)
instance MonadError e m => MonadError e (ListT m) LIFTED(List.liftCatch)
instance MonadError e m => MonadError e (MaybeT m) LIFTED(Maybe.liftCatch)
instance MonadError e m => MonadError e (ReaderT r m) LIFTED(Reader.liftCatch)
instance MonadError e m => MonadError e (LazyState.StateT s m) LIFTED(LazyState.liftCatch)
instance MonadError e m => MonadError e (StrictState.StateT s m) LIFTED(StrictState.liftCatch)
instance (Monoid w, MonadError e m) => MonadError e (LazyRWS.RWST r w s m) LIFTED(LazyRWS.liftCatch)
instance (Monoid w, MonadError e m) => MonadError e (StrictRWS.RWST r w s m) LIFTED(StrictRWS.liftCatch)
instance (Monoid w, MonadError e m) => MonadError e (LazyWriter.WriterT w m) LIFTED(LazyWriter.liftCatch)
instance (Monoid w, MonadError e m) => MonadError e (StrictWriter.WriterT w m) LIFTED(StrictWriter.liftCatch)
