{-# LANGUAGE CPP #-}
-- The forerunner of ExceptT, whose errors can be made from messages.
module Control.Monad.Trans.Error
  ( Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError, liftCallCC, liftListen, liftPass
  ) where

import Control.Monad.Trans.Except (ExceptT (..), catchE, runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

class ErrorList a where
  listMsg :: String -> [a]

instance Error IOError where strMsg message = userError message
instance ErrorList a => Error [a] where strMsg message = listMsg message
instance ErrorList Char where listMsg message = message

newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) }

#define SELF ErrorT e
#define WRAP ErrorT
#define NAME "ErrorT"
#define INNER Either e
#define ALSO(C) C e,
#include "Purec/Transformer/Layered.inc"

toExcept :: ErrorT e m a -> ExceptT e m a
toExcept (ErrorT m) = ExceptT m

fromExcept :: ExceptT e m a -> ErrorT e m a
fromExcept m = ErrorT (runExceptT m)

instance Monad m => Applicative (ErrorT e m) where
  pure a = fromExcept (pure a)
  functions <*> values = fromExcept (toExcept functions <*> toExcept values)

instance Monad m => Monad (ErrorT e m) where
  m >>= f = fromExcept (toExcept m >>= toExcept . f)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail message = throwError (strMsg message)

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  first <|> second = catchError first (const second)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance MonadFix m => MonadFix (ErrorT e m) where
  mfix f = fromExcept (mfix (toExcept . f))

mapErrorT :: (m (Either e a) -> n (Either d b)) -> ErrorT e m a -> ErrorT d n b
mapErrorT f (ErrorT m) = ErrorT (f m)

throwError :: Monad m => e -> ErrorT e m a
throwError e = ErrorT (return (Left e))

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError m handler = fromExcept (catchE (toExcept m) (toExcept . handler))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen m = fromExcept (Except.liftListen listen (toExcept m))

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass m = fromExcept (Except.liftPass pass (toExcept m))
