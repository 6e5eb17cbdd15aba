{-# LANGUAGE CPP #-}
-- The monad that adds to an output, and can see what has been added so far.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum, AccumT (..), runAccumT, execAccumT, evalAccumT, mapAccumT
  , look, looks, add, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass, readerToAccumT, writerToAccumT, accumToStateT
  ) where

import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State (StateT (..))
import Control.Monad.Trans.Writer (WriterT (..))
#include "Purec/Transformer/Imports.inc"

newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f m = mapAccumT (fmap (\ ~(a, w) -> (f a, w))) m

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure a = accum (\_ -> (a, mempty))
  mf <*> ma = mf >>= \f -> fmap f ma

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  m >>= f = AccumT (\past -> runAccumT m past >>= \ ~(a, v) -> runAccumT (f a) (past <> v) >>= \ ~(b, w) -> return (b, v <> w))

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail message = AccumT (\_ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (\_ -> mzero)
  first <|> second = AccumT (\past -> runAccumT first past `mplus` runAccumT second past)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\past -> mfix (\result -> runAccumT (f (fst result)) past))

instance Monoid w => MonadTrans (AccumT w) where
  lift action = AccumT (\_ -> action >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO action = lift (liftIO action)

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT m) = m

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT m past = fmap snd (runAccumT m past)

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT m past = fmap fst (runAccumT m past)

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f m = AccumT (f . runAccumT m)

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (return . step)

runAccum :: Accum w a -> w -> (a, w)
runAccum m past = runIdentity (runAccumT m past)

execAccum :: Accum w a -> w -> w
execAccum m past = snd (runAccum m past)

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum m past = fst (runAccum m past)

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f m = mapAccumT (fmap f) m

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks view = accum (\past -> (view past, mempty))

add :: Monad m => w -> AccumT w m ()
add w = accum (\_ -> ((), w))

liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC body = AccumT (\past -> callCC (\jump -> runAccumT (body (\a -> AccumT (\_ -> jump (a, past)))) past))
liftCallCC' callCC body = AccumT (\past -> callCC (\jump -> runAccumT (body (\a -> AccumT (\now -> jump (a, now)))) past))

liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch m handler = AccumT (\past -> catch (runAccumT m past) (\e -> runAccumT (handler e) past))

liftListen :: Monad m => Listen v m (a, w) -> Listen v (AccumT w m) a
liftListen listen m = mapAccumT (fmap (\ ~((a, w), v) -> ((a, v), w)) . listen) m

liftPass :: Monad m => Pass v m (a, w) -> Pass v (AccumT w m) a
liftPass pass m = mapAccumT (pass . fmap (\ ~((a, change), w) -> ((a, w), change))) m

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT (ReaderT m) = AccumT (fmap (\a -> (a, mempty)) . m)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT (WriterT m) = AccumT (const m)

accumToStateT :: (Functor m, Monoid w) => AccumT w m a -> StateT w m a
accumToStateT m = StateT (\past -> fmap (\ ~(a, w) -> (a, past <> w)) (runAccumT m past))
