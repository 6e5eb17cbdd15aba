{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- The monad with no effect.
module Data.Functor.Identity (Identity (..)) where

import Purec.Base

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Num, Semigroup, Monoid, Traversable)

instance Functor Identity where
  fmap f (Identity a) = Identity (f a)

instance Foldable Identity where
  foldr f z (Identity a) = f a z

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity a) = showParen (precedence > 10) (showString "Identity " . showsPrec 11 a)

instance Read a => Read (Identity a) where
  readsPrec precedence = readParen (precedence > 10) $ \text ->
    [(Identity a, rest) | after <- expectLexeme "Identity" text, (a, rest) <- readsPrec 11 after]

instance Applicative Identity where
  pure a = Identity a
  Identity f <*> Identity a = Identity (f a)

instance Monad Identity where
  Identity a >>= f = f a
