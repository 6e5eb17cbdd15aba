-- The lazy and the strict writer monad, from their export lists on. LAZILY is the `~` of the lazy one's patterns.
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

writerT :: m (a, w) -> WriterT w m a
writerT m = WriterT m

#define OUTPUT
#define OUTPUT_AND(other) other =>
#include "Purec/Transformer/Writing.inc"

mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = WriterT (f (runWriterT m))

mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f m = mapWriterT (fmap f) m

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (callCC (\jump -> runWriterT (body (\a -> WriterT (jump (a, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (catch (runWriterT m) (runWriterT . handler))

instance Functor m => Functor (WriterT w m) where
  fmap f m = mapWriterT (fmap (\ LAZILY(a, w) -> (f a, w))) m

instance Foldable m => Foldable (WriterT w m) where
  foldMap f m = foldMap (f . fst) (runWriterT m)

instance Traversable m => Traversable (WriterT w m) where
  traverse f m = fmap WriterT (traverse (\(a, w) -> fmap (\b -> (b, w)) (f a)) (runWriterT m))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  liftA2 f ma mb = WriterT (liftA2 (\ LAZILY(a, v) LAZILY(b, w) -> (f a b, v <> w)) (runWriterT ma) (runWriterT mb))

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= f = WriterT (runWriterT m >>= \ LAZILY(a, v) -> runWriterT (f a) >>= \ LAZILY(b, w) -> return (b, v <> w))

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f ma mb = WriterT (mzipWith (\ LAZILY(a, v) LAZILY(b, w) -> (f a b, v <> w)) (runWriterT ma) (runWriterT mb))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT a) (WriterT b) = liftEq (liftEq2 same (==)) a b

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT a) (WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list precedence (WriterT m) = showsUnaryWith inner "WriterT" precedence m
    where inner = liftShowsPrec (liftShowsPrec2 one list showsPrec showList) (liftShowList2 one list showsPrec showList)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where (==) = eq1
instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where compare = compare1
instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where showsPrec = showsPrec1
