-- The functors of `mapAccumL` and `mapAccumR`.
module Purec.Accumulate where

import Purec.Base (Applicative (..))

-- A state that is passed from left to right, or from right to left.
newtype Rightwards s a = Rightwards (s -> (s, a))
newtype Leftwards s a = Leftwards (s -> (s, a))

instance Functor (Rightwards s) where
  fmap f a = pure f <*> a

instance Applicative (Rightwards s) where
  pure a = Rightwards (\s -> (s, a))
  liftA2 f (Rightwards left) (Rightwards right) =
    Rightwards (\s -> let { (middle, a) = left s; (end, b) = right middle } in (end, f a b))

instance Functor (Leftwards s) where
  fmap f a = pure f <*> a

instance Applicative (Leftwards s) where
  pure a = Leftwards (\s -> (s, a))
  liftA2 f (Leftwards left) (Leftwards right) =
    Leftwards (\s -> let { (middle, b) = right s; (end, a) = left middle } in (end, f a b))
