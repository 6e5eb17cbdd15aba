{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..), clamp) where

import Data.Bits (Bits, FiniteBits)
import Purec.Applied
import Purec.Base (Ix)
import Purec.Fix

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key a b = compare (key a) (key b)

newtype Down a = Down { getDown :: a }
  deriving (Eq, Ix, Num, Real, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits, Semigroup, Monoid)

#define WRAPPER Down
#include "Purec/Wrapper.inc"

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down a) = showsApplied "Down" precedence a

instance Read a => Read (Down a) where
  readsPrec precedence = readsApplied "Down" Down precedence

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) a = min high (max a low)
