-- The lazy monad that gathers an output.
module Control.Monad.Trans.Writer
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Purec.Base

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f m = mapWriterT (fmap (\ ~(a, w) -> (f a, w))) m

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  mf <*> ma = WriterT (liftA2 (\ ~(f, v) ~(a, w) -> (f a, v <> w)) (runWriterT mf) (runWriterT ma))

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= f = WriterT (runWriterT m >>= \ ~(a, v) -> runWriterT (f a) >>= \ ~(b, w) -> return (b, v <> w))

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

writer :: Monad m => (a, w) -> WriterT w m a
writer outcome = WriterT (return outcome)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens view m = mapWriterT (fmap (\ ~(a, w) -> ((a, view w), w))) m

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = mapWriterT (fmap (\ ~((a, change), w) -> (a, change w))) m

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor change m = mapWriterT (fmap (\ ~(a, w) -> (a, change w))) m

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = fmap snd (runWriterT m)

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f m = mapWriterT (fmap f) m
