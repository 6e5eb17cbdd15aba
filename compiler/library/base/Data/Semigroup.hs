{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Semigroups, and wrappers that choose one for a type.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Dual (..), Endo (..), All (..), Any (..), Sum (..)
  , Product (..), Option (..), option, diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Monoid hiding (First (..), Last (..))
import Purec.Base (Alternative, MonadPlus, Semigroup (..), stimesIdempotentMonoid, stimesMonoid)
import Purec.Fix

stimesIdempotent :: Integral n => n -> a -> a
stimesIdempotent count a = if count <= 0 then error "stimesIdempotent: positive multiplier expected" else a

mtimesDefault :: (Integral n, Monoid a) => n -> a -> a
mtimesDefault count a = if count == 0 then mempty else stimes count a

diff :: Semigroup m => m -> Endo m
diff m = Endo (m <>)

cycle1 :: Semigroup m => m -> m
cycle1 m = let loop = m <> loop in loop

newtype Min a = Min { getMin :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Num)

#define WRAPPER Min
#include "Purec/Wrapper.inc"

instance Ord a => Semigroup (Min a) where
  Min a <> Min b = Min (min a b)
  stimes count a = stimesIdempotent count a

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

newtype Max a = Max { getMax :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Num)

#define WRAPPER Max
#include "Purec/Wrapper.inc"

instance Ord a => Semigroup (Max a) where
  Max a <> Max b = Max (max a b)
  stimes count a = stimesIdempotent count a

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

newtype First a = First { getFirst :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum)

#define WRAPPER First
#include "Purec/Wrapper.inc"

instance Semigroup (First a) where
  a <> _ = a
  stimes count a = stimesIdempotent count a

newtype Last a = Last { getLast :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum)

#define WRAPPER Last
#include "Purec/Wrapper.inc"

instance Semigroup (Last a) where
  _ <> b = b
  stimes count a = stimesIdempotent count a

newtype WrappedMonoid m = WrapMonoid { unwrapMonoid :: m } deriving (Eq, Ord, Show, Read, Bounded, Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid a <> WrapMonoid b = WrapMonoid (mappend a b)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

newtype Option a = Option { getOption :: Maybe a }
  deriving ( Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFix
           , Semigroup, Monoid )

option :: b -> (a -> b) -> Option a -> b
option nothing just (Option a) = maybe nothing just a

-- Only the first field is compared.
data Arg a b = Arg a b deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg a _ == Arg b _ = a == b

instance Ord a => Ord (Arg a b) where
  compare (Arg a _) (Arg b _) = compare a b
  min a b = if a <= b then a else b
  max a b = if a >= b then a else b

instance Bifunctor Arg where
  bimap f g (Arg a b) = Arg (f a) (g b)

instance Bifoldable Arg where
  bifoldMap f g (Arg a b) = f a <> g b

instance Bitraversable Arg where
  bitraverse f g (Arg a b) = Arg <$> f a <*> g b
