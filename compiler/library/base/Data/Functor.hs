-- Functors.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

import Control.Monad (void)

infixl 1 <&>
infixl 4 $>

(<&>) :: Functor f => f a -> (a -> b) -> f b
fa <&> f = fmap f fa

($>) :: Functor f => f a -> b -> f b
fa $> b = b <$ fa
