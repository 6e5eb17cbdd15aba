{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Monoids, and wrappers that choose one for a type.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  , Alt (..), Ap (..)
  ) where

import Purec.Base (Alternative (..), Applicative (..), MonadPlus, Semigroup (..), stimesIdempotentMonoid, stimesMonoid)
import Purec.Fix

newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Show, Read, Bounded)

#define WRAPPER Dual
#include "Purec/Wrapper.inc"

instance Semigroup a => Semigroup (Dual a) where
  Dual a <> Dual b = Dual (b <> a)
  stimes count (Dual a) = Dual (stimes count a)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes count a = stimesMonoid count a

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All { getAll :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All a <> All b = All (a && b)
  stimes count a = stimesIdempotentMonoid count a

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any a <> Any b = Any (a || b)
  stimes count a = stimesIdempotentMonoid count a

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum { getSum :: a } deriving (Eq, Ord, Show, Read, Bounded, Num)

#define WRAPPER Sum
#include "Purec/Wrapper.inc"

instance Num a => Semigroup (Sum a) where
  Sum a <> Sum b = Sum (a + b)
  stimes count (Sum a) = Sum (fromIntegral count * a)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

newtype Product a = Product { getProduct :: a } deriving (Eq, Ord, Show, Read, Bounded, Num)

#define WRAPPER Product
#include "Purec/Wrapper.inc"

instance Num a => Semigroup (Product a) where
  Product a <> Product b = Product (a * b)
  stimes count (Product a) = Product (a ^ count)

instance Num a => Monoid (Product a) where
  mempty = Product 1

newtype First a = First { getFirst :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad, MonadFix, MonadZip)

instance Semigroup (First a) where
  First a <> First b = First (a <|> b)
  stimes count a = stimesIdempotentMonoid count a

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last { getLast :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad, MonadFix, MonadZip)

instance Semigroup (Last a) where
  Last a <> Last b = Last (b <|> a)
  stimes count a = stimesIdempotentMonoid count a

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt { getAlt :: f a }
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFix, MonadZip)

deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Show (f a) => Show (Alt f a)
deriving instance Read (f a) => Read (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  Alt a <> Alt b = Alt (a <|> b)
  stimes count a = stimesMonoid count a

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap { getAp :: f a }
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix)

deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Show (f a) => Show (Ap f a)
deriving instance Read (f a) => Read (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  a <> b = liftA2 (<>) a b

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  a + b = liftA2 (+) a b
  a * b = liftA2 (*) a b
  negate a = fmap negate a
  abs a = fmap abs a
  signum a = fmap signum a
  fromInteger n = pure (fromInteger n)
