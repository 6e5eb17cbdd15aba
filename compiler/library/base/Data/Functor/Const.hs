{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Bits (Bits, FiniteBits)
import Purec.Applied
import Purec.Base (IsString, Ix)

newtype Const c a = Const { getConst :: c }
  deriving ( Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits
           , Semigroup, Monoid, IsString )

instance Show c => Show (Const c a) where
  showsPrec precedence (Const c) = showsApplied "Const" precedence c

instance Read c => Read (Const c a) where
  readsPrec precedence = readsApplied "Const" Const precedence

instance Functor (Const c) where
  fmap _ (Const c) = Const c

instance Foldable (Const c) where
  foldr _ z _ = z

instance Traversable (Const c) where
  traverse _ (Const c) = pure (Const c)

instance Monoid c => Applicative (Const c) where
  pure _ = Const mempty
  Const a <*> Const b = Const (a <> b)
