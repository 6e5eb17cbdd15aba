{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- The writer monad that keeps its output evaluated, as a state.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
#include "Purec/Transformer/Imports.inc"

newtype WriterT w m a = WriterT (StateT w m a)
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO, MonadTrans)

inner :: WriterT w m a -> StateT w m a
inner (WriterT m) = m

writerT :: (Monad m, Monoid w) => m (a, w) -> WriterT w m a
writerT m = WriterT (StateT (\earlier -> m >>= \(a, w) -> let !both = earlier <> w in return (a, both)))

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT m = runStateT (inner m) mempty

#define LAZILY
#define OUTPUT Monoid w =>
#define OUTPUT_AND(other) (Monoid w, other) =>
#include "Purec/Transformer/Writing.inc"

mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = writerT (f (runWriterT m))

mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f m = mapWriterT (fmap f) m

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (State.liftCallCC callCC (\jump -> inner (body (WriterT . jump))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (State.liftCatch catch (inner m) (inner . handler))
