{-# LANGUAGE CPP #-}
-- The monad of continuations.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift, ContT (..), evalContT, mapContT, withContT, callCC
  , resetT, shiftT, liftLocal
  ) where

#include "Purec/Transformer/Imports.inc"

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f m = ContT (\next -> runContT m (next . f))

instance Applicative (ContT r m) where
  pure a = ContT (\next -> next a)
  mf <*> ma = mf >>= \f -> fmap f ma
  ma *> mb = ma >>= \_ -> mb

instance Monad (ContT r m) where
  m >>= f = ContT (\next -> runContT m (\a -> runContT (f a) next))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (f . runContT m)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (runContT m . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\next -> runContT (body (\a -> ContT (\_ -> next a))) next)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT m = lift (evalContT m)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local change m = ContT (\next -> ask >>= \outer -> local change (runContT m (local (const outer) . next)))

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\next -> Identity (f (runIdentity . next)))

runCont :: Cont r a -> (a -> r) -> r
runCont m next = runIdentity (runContT m (Identity . next))

evalCont :: Cont r r -> r
evalCont m = runCont m id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f m = mapContT (fmap f) m

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

reset :: Cont r r -> Cont q r
reset m = resetT m

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)
