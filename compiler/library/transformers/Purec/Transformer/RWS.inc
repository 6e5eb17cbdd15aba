-- The lazy and the strict monad that reads, writes and has a state, from their export lists on.
-- LAZILY is the `~` of the lazy one's patterns.
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

#include "Purec/Transformer/Imports.inc"

newtype RWST r w s m a = RWST { runRWST :: r -> s -> m (a, s, w) }

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f m = mapRWST (fmap (\ LAZILY(a, s, w) -> (f a, s, w))) m

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure a = RWST (\_ s -> return (a, s, mempty))
  mf <*> ma = mf >>= \f -> fmap f ma

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  m >>= f = RWST $ \r s ->
    runRWST m r s >>= \ LAZILY(a, middle, v) -> runRWST (f a) r middle >>= \ LAZILY(b, final, w) -> return (b, final, v <> w)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> runRWST first r s `mplus` runRWST second r s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\ ~(a, _, _) -> runRWST (f a) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> action >>= \a -> return (a, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST (\r s -> Identity (step r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = runIdentity (evalRWST m r s)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS m r s = runIdentity (execRWST m r s)

mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f m = mapRWST (fmap f) m

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS change m = withRWST change m

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \ LAZILY(a, _, w) -> return (a, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \ LAZILY(_, final, w) -> return (final, w)

mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = RWST (\r s -> f (runRWST m r s))

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST change m = RWST (\q s -> uncurry (runRWST m) (change q s))

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader view = RWST (\r s -> return (view r, s, mempty))
asks view = reader view

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change m = RWST (\r s -> runRWST m (change r) s)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, w) = RWST (\_ s -> return (a, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens view m = mapRWST (fmap (\ LAZILY(a, s, w) -> ((a, view w), s, w))) m

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass m = mapRWST (fmap (\ LAZILY((a, change), s, w) -> (a, s, change w))) m

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor change m = mapRWST (fmap (\ LAZILY(a, s, w) -> (a, s, change w))) m

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of LAZILY(a, next) -> return (a, next, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets view = RWST (\_ s -> return (view s, s, mempty))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = modify (const s)

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify change = RWST (\_ s -> return ((), change s, mempty))

liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST (\r s -> callCC (\jump -> runRWST (body (\a -> RWST (\_ _ -> jump (a, s, mempty)))) r s))
liftCallCC' callCC body = RWST (\r s -> callCC (\jump -> runRWST (body (\a -> RWST (\_ now -> jump (a, now, mempty)))) r s))

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s -> catch (runRWST m r s) (\e -> runRWST (handler e) r s))
