{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- An applicative functor whose actions run in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Purec.Base (Alternative, Applicative (..))

newtype Backwards f a = Backwards { forwards :: f a } deriving (Functor, Foldable, Traversable, Alternative)

instance Applicative f => Applicative (Backwards f) where
  pure a = Backwards (pure a)
  liftA2 f (Backwards a) (Backwards b) = Backwards (liftA2 (flip f) b a)
