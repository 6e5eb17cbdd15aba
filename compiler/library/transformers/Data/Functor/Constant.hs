-- The functor that ignores its argument, under its older name.
module Data.Functor.Constant (Constant (..)) where

import Purec.Applied

newtype Constant c a = Constant { getConstant :: c } deriving (Eq, Ord, Functor, Foldable, Traversable)

instance Show c => Show (Constant c a) where
  showsPrec precedence (Constant c) = showsApplied "Constant" precedence c

instance Semigroup c => Semigroup (Constant c a) where
  Constant a <> Constant b = Constant (a <> b)

instance Monoid c => Monoid (Constant c a) where
  mempty = Constant mempty

instance Monoid c => Applicative (Constant c) where
  pure _ = Constant mempty
  Constant a <*> Constant b = Constant (a <> b)
