{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- A container that is folded and traversed in the opposite order.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative.Backwards
import Data.Monoid (Dual (..))
import Purec.Base (Alternative, MonadPlus)

newtype Reverse f a = Reverse { getReverse :: f a } deriving (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus)

instance Foldable f => Foldable (Reverse f) where
  foldMap f (Reverse t) = getDual (foldMap (Dual . f) t)

instance Traversable f => Traversable (Reverse f) where
  traverse f (Reverse t) = fmap Reverse (forwards (traverse (Backwards . f) t))
