-- Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Data.Functor.Classes
import Purec.Base (Alternative (..), MonadPlus)
import Purec.Fix

data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

former :: Product f g a -> f a
former (Pair a _) = a

latter :: Product f g a -> g a
latter (Pair _ b) = b

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure a = Pair (pure a) (pure a)
  Pair f g <*> Pair a b = Pair (f <*> a) (g <*> b)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair a b >>= f = Pair (a >>= former . f) (b >>= latter . f)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (former . f)) (mfix (latter . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair a b) (Pair c d) = Pair (mzipWith f a c) (mzipWith f b d)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadsPrec one list = readsData (readsBinaryWith (liftReadsPrec one list) (liftReadsPrec one list) "Pair" Pair)

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list precedence (Pair a b) = showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" precedence a b

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where compare = compare1
instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where readsPrec = readsPrec1
instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where showsPrec = showsPrec1
