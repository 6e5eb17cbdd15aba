{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key a b = compare (key a) (key b)

newtype Down a = Down { getDown :: a } deriving (Eq, Num, Semigroup, Monoid, Traversable)

instance Functor Down where
  fmap f (Down a) = Down (f a)

instance Foldable Down where
  foldr f z (Down a) = f a z

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down a) = showParen (precedence > 10) (showString "Down " . showsPrec 11 a)
