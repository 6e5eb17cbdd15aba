{-# LANGUAGE CPP #-}
-- The monad that reads, writes and has a state, and keeps its output evaluated.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

#include "Purec/Transformer/Imports.inc"

-- It is given the output so far.
newtype RWST r w s m a = RWST { stepped :: r -> s -> w -> m (a, s, w) }

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f m = RWST (\r s w -> fmap (\(a, next, v) -> (f a, next, v)) (stepped m r s w))

instance Monad m => Applicative (RWST r w s m) where
  pure a = RWST (\_ s w -> return (a, s, w))
  mf <*> ma = mf >>= \f -> fmap f ma

instance Monad m => Monad (RWST r w s m) where
  m >>= f = RWST (\r s w -> stepped m r s w >>= \(a, next, v) -> stepped (f a) r next v)

instance MonadFail m => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ _ -> fail message)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  first <|> second = RWST (\r s w -> stepped first r s w `mplus` stepped second r s w)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s w -> mfix (\ ~(a, _, _) -> stepped (f a) r s w))

instance MonadTrans (RWST r w s) where
  lift action = RWST (\_ s w -> action >>= \a -> return (a, s, w))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT step = RWST (\r s earlier -> fmap (\(a, next, w) -> let !both = earlier <> w in (a, next, both)) (step r s))

runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST m r s = stepped m r s mempty

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = fmap (\(a, _, w) -> (a, w)) (runRWST m r s)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = fmap (\(_, final, w) -> (final, w)) (runRWST m r s)

mapRWST :: (Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = rwsT (\r s -> f (runRWST m r s))

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST change m = RWST (\q s -> uncurry (stepped m) (change q s))

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = rwsT (\r s -> Identity (step r s))

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = runIdentity (evalRWST m r s)

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS m r s = runIdentity (execRWST m r s)

mapRWS :: (Monoid w, Monoid v) => ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f m = mapRWST (fmap f) m

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS change m = withRWST change m

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader view = RWST (\r s w -> return (view r, s, w))
asks view = reader view

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change m = RWST (\r -> stepped m (change r))

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (a, w) = rwsT (\_ s -> return (a, s, w))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen m = listens id m

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens view m = mapRWST (fmap (\(a, s, w) -> ((a, view w), s, w))) m

pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass m = mapRWST (fmap (\((a, change), s, w) -> (a, s, change w))) m

censor :: (Monoid w, Monoid v, Monad m) => (w -> v) -> RWST r w s m a -> RWST r v s m a
censor change m = mapRWST (fmap (\(a, s, w) -> (a, s, change w))) m

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s w -> case step s of (a, next) -> return (a, next, w))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets view = state (\s -> (view s, s))

put :: Monad m => s -> RWST r w s m ()
put s = modify (const s)

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify change = state (\s -> ((), change s))

liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST (\r s w -> callCC (\jump -> stepped (body (\a -> RWST (\_ _ _ -> jump (a, s, w)))) r s w))
liftCallCC' callCC body = RWST (\r s w -> callCC (\jump -> stepped (body (\a -> RWST (\_ now _ -> jump (a, now, w)))) r s w))

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s w -> catch (stepped m r s w) (\e -> stepped (handler e) r s w))
