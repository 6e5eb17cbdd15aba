{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCatch, liftCallCC) where

import Data.Functor.Classes
#include "Purec/Transformer/Imports.inc"

newtype IdentityT m a = IdentityT { runIdentityT :: m a }
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix, MonadZip, MonadIO, Eq1, Ord1)

instance MonadTrans IdentityT where
  lift action = IdentityT action

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec one list precedence (IdentityT m) = showsUnaryWith (liftShowsPrec one list) "IdentityT" precedence m

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (IdentityT m a) where compare = compare1
instance (Show1 m, Show a) => Show (IdentityT m a) where showsPrec = showsPrec1

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f m = IdentityT (f (runIdentityT m))

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\jump -> runIdentityT (body (IdentityT . jump))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch m handler = IdentityT (catch (runIdentityT m) (runIdentityT . handler))
