-- Both state monads, from their export lists on. LAZILY is the `~` of the lazy one's patterns.
  ( State, state, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT, get, put, modify, modify', gets
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

#include "Purec/Transformer/Imports.inc"

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (\s -> fmap (\ LAZILY(a, next) -> (f a, next)) (runStateT m s))

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (\s -> runStateT m s >>= \ LAZILY(a, next) -> runStateT (f a) next)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> runStateT first s `mplus` runStateT second s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \a -> return (a, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\s -> return (step s))

get :: Monad m => StateT s m s
get = StateT (\s -> return (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets view = StateT (\s -> return (view s, s))

put :: Monad m => s -> StateT s m ()
put s = StateT (\_ -> return ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify change = StateT (\s -> return ((), change s))
modify' change = StateT (\s -> let !next = change s in return ((), next))

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \ LAZILY(a, _) -> return a

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \ LAZILY(_, final) -> return final

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (\s -> f (runStateT m s))

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT change m = StateT (\s -> runStateT m (change s))

runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

execState :: State s a -> s -> s
execState m s = snd (runState m s)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f m = mapStateT (fmap f) m

withState :: (s -> s) -> State s a -> State s a
withState change m = withStateT change m

-- A jump goes back to the state at the start, or with the second one keeps its own.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT (\s -> callCC (\jump -> runStateT (body (\a -> StateT (\_ -> jump (a, s)))) s))
liftCallCC' callCC body = StateT (\s -> callCC (\jump -> runStateT (body (\a -> StateT (\now -> jump (a, now)))) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch m handler = StateT (\s -> catch (runStateT m s) (\e -> runStateT (handler e) s))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen m = mapStateT (\inner -> listen inner >>= \ LAZILY((a, s), w) -> return ((a, w), s)) m

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass m = mapStateT (\inner -> pass (inner >>= \ LAZILY((a, f), s) -> return ((a, s), f))) m
