{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Monoids, and wrappers that choose one for a type.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  , Alt (..), Ap (..)
  ) where

import Purec.Base

newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Show, Read, Bounded, Traversable)

instance Functor Dual where
  fmap f (Dual a) = Dual (f a)

instance Foldable Dual where
  foldr f z (Dual a) = f a z

instance Semigroup a => Semigroup (Dual a) where
  Dual a <> Dual b = Dual (b <> a)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All { getAll :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All a <> All b = All (a && b)

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any a <> Any b = Any (a || b)

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum { getSum :: a } deriving (Eq, Ord, Show, Read, Bounded, Num, Traversable)

instance Functor Sum where
  fmap f (Sum a) = Sum (f a)

instance Foldable Sum where
  foldr f z (Sum a) = f a z

instance Num a => Semigroup (Sum a) where
  Sum a <> Sum b = Sum (a + b)
  stimes count (Sum a) = Sum (fromIntegral count * a)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum a = Sum (f a)

instance Monad Sum where
  Sum a >>= f = f a

newtype Product a = Product { getProduct :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Num, Traversable)

instance Functor Product where
  fmap f (Product a) = Product (f a)

instance Foldable Product where
  foldr f z (Product a) = f a z

instance Num a => Semigroup (Product a) where
  Product a <> Product b = Product (a * b)
  stimes count (Product a) = Product (a ^ count)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Applicative Product where
  pure = Product
  Product f <*> Product a = Product (f a)

instance Monad Product where
  Product a >>= f = f a

newtype First a = First { getFirst :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad)

instance Semigroup (First a) where
  First a <> First b = First (a <|> b)

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last { getLast :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad)

instance Semigroup (Last a) where
  Last a <> Last b = Last (b <|> a)

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt { getAlt :: f a }

instance Alternative f => Semigroup (Alt f a) where
  Alt a <> Alt b = Alt (a <|> b)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap { getAp :: f a }

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap a <> Ap b = Ap (liftA2 (<>) a b)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)
