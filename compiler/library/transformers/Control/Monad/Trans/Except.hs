{-# LANGUAGE CPP #-}
-- The monad that may stop with an error.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT, throwE, catchE
  , handleE, tryE, finallyE, liftCallCC, liftListen, liftPass
  ) where

import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

#define SELF ExceptT e
#define WRAP ExceptT
#define NAME "ExceptT"
#define INNER Either e
#define ALSO(Class) Class e,
#include "Purec/Transformer/Layered.inc"

instance Monad m => Applicative (ExceptT e m) where
  pure a = ExceptT (return (Right a))
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (ExceptT e m) where
  m >>= f = ExceptT $ runExceptT m >>= \outcome -> case outcome of
    Left e -> return (Left e)
    Right a -> runExceptT (f a)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = catchE first (\e -> withExceptT (e <>) second)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (\_ -> error "mfix (ExceptT): inner computation returned Left value") id))

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT a) (ExceptT b) = ExceptT (mzipWith (liftA2 f) a b)

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

throwE :: Monad m => e -> ExceptT e m a
throwE e = ExceptT (return (Left e))

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))

handleE :: Monad m => (e -> ExceptT f m a) -> ExceptT e m a -> ExceptT f m a
handleE handler m = catchE m handler

tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE m = lift (runExceptT m)

finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE m afterwards = tryE m >>= \outcome -> afterwards >> except outcome

mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f m = ExceptT (f (runExceptT m))

withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT change m = mapExceptT (fmap (either (Left . change) Right)) m

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

mapExcept :: (Either e a -> Either f b) -> Except e a -> Except f b
mapExcept f m = mapExceptT (fmap f) m

withExcept :: (e -> f) -> Except e a -> Except f a
withExcept change m = withExceptT change m

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen m = mapExceptT (fmap (\(outcome, w) -> fmap (\a -> (a, w)) outcome) . listen) m

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass m = mapExceptT (pass . fmap (either (\e -> (Left e, id)) (\(a, change) -> (Right a, change)))) m
