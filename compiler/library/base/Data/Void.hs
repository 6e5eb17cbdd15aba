-- The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Purec.Base (Ix (..), Semigroup (..))

data Void deriving (Eq, Ord, Show, Read)

instance Ix Void where
  range _ = []
  index _ a = absurd a
  inRange _ a = absurd a
  rangeSize _ = 0

instance Semigroup Void where
  a <> _ = a

absurd :: Void -> a
absurd a = a `seq` error "Data.Void.absurd"

vacuous :: Functor f => f Void -> f a
vacuous m = fmap absurd m
