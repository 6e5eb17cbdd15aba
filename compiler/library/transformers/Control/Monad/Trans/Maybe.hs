{-# LANGUAGE CPP #-}
-- The monad that may stop with no result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, hoistMaybe, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Monad.Trans.Except (ExceptT (..))
import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

#define SELF MaybeT
#define WRAP MaybeT
#define NAME "MaybeT"
#define INNER Maybe
#define ALSO(Class)
#include "Purec/Transformer/Layered.inc"

instance Monad m => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (MaybeT m) where
  m >>= f = MaybeT (runMaybeT m >>= maybe (return Nothing) (runMaybeT . f))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT (runMaybeT first >>= maybe (runMaybeT second) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe (error "mfix (MaybeT): inner computation returned Nothing") id))

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT a) (MaybeT b) = MaybeT (mzipWith (liftA2 f) a b)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f m = MaybeT (f (runMaybeT m))

hoistMaybe :: Applicative m => Maybe a -> MaybeT m a
hoistMaybe result = MaybeT (pure result)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT m) = ExceptT (fmap (maybe (Left e) Right) m)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT m) = MaybeT (fmap (either (const Nothing) Just) m)

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch m handler = MaybeT (catch (runMaybeT m) (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen m = mapMaybeT (fmap (\(result, w) -> fmap (\a -> (a, w)) result) . listen) m

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass m = mapMaybeT (pass . fmap (maybe (Nothing, id) (\(a, change) -> (Just a, change)))) m
