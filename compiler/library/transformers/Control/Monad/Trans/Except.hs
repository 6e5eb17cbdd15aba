-- The monad that may stop with an error.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT, throwE, catchE
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Purec.Base

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap f m = mapExceptT (fmap (fmap f)) m

instance Monad m => Applicative (ExceptT e m) where
  pure a = except (Right a)
  mf <*> ma = mf >>= \f -> fmap f ma
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (ExceptT e m) where
  m >>= f = ExceptT (runExceptT m >>= either (return . Left) (runExceptT . f))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = catchE first (\e -> withExceptT (e <>) second)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (fmap Right action)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f m = ExceptT (f (runExceptT m))

withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT change m = mapExceptT (fmap (either (Left . change) Right)) m

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

withExcept :: (e -> f) -> Except e a -> Except f a
withExcept change m = withExceptT change m
