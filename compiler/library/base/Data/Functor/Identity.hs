{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- The monad with no effect.
module Data.Functor.Identity (Identity (..)) where

import Data.Bits (Bits, FiniteBits)
import Purec.Applied
import Purec.Base (IsString, Ix)
import Purec.Fix

newtype Identity a = Identity { runIdentity :: a }
  deriving ( Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits
           , Semigroup, Monoid, IsString )

#define WRAPPER Identity
#include "Purec/Wrapper.inc"

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity a) = showsApplied "Identity" precedence a

instance Read a => Read (Identity a) where
  readsPrec precedence = readsApplied "Identity" Identity precedence
