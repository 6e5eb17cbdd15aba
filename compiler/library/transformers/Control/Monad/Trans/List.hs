{-# LANGUAGE CPP #-}
-- Actions that give lists of results. It is a monad only over a commutative one.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

newtype ListT m a = ListT { runListT :: m [a] }

#define SELF ListT
#define WRAP ListT
#define NAME "ListT"
#define INNER []
#define ALSO(C)
#include "Purec/Transformer/Layered.inc"

instance Applicative m => Applicative (ListT m) where
  pure a = ListT (pure [a])
  ListT functions <*> ListT values = ListT (liftA2 (<*>) functions values)

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT first <|> ListT second = ListT (liftA2 (++) first second)

instance Monad m => Monad (ListT m) where
  ListT m >>= f = ListT (m >>= fmap concat . mapM (runListT . f))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Monad m => MonadPlus (ListT m)

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT $ mfix (runListT . f . head) >>= \results -> case results of
    [] -> return []
    first : _ -> fmap (first :) (runListT (mfix (mapListT (fmap tail) . f)))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT as) (ListT bs) = ListT (mzipWith (zipWith f) as bs)

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f (ListT m) = ListT (f m)

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch (ListT m) handler = ListT (catch m (runListT . handler))
