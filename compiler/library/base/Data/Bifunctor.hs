-- Types that are functors in their last two arguments.
module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (c -> d) -> p a c -> p a d
  bimap f g p = first f (second g p)
  first f p = bimap f id p
  second g p = bimap id g p

instance Bifunctor (,) where
  bimap f g ~(a, c) = (f a, g c)

instance Bifunctor ((,,) x) where
  bimap f g ~(x, a, c) = (x, f a, g c)

instance Bifunctor Either where
  bimap f _ (Left a) = Left (f a)
  bimap _ g (Right c) = Right (g c)

instance Bifunctor ((,,,) x y) where
  bimap f g ~(x, y, a, c) = (x, y, f a, g c)

instance Bifunctor ((,,,,) x y z) where
  bimap f g ~(x, y, z, a, c) = (x, y, z, f a, g c)

instance Bifunctor Const where
  bimap f _ (Const a) = Const (f a)
