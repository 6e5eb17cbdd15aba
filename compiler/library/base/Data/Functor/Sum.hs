-- Either of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes

data Sum f g a = InL (f a) | InR (g a) deriving (Functor, Foldable, Traversable)

chosen :: Sum f g a -> Either (f a) (g a)
chosen (InL a) = Left a
chosen (InR a) = Right a

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same a b = liftEq2 (liftEq same) (liftEq same) (chosen a) (chosen b)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order a b = liftCompare2 (liftCompare order) (liftCompare order) (chosen a) (chosen b)

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadsPrec one list = readsData (readsUnaryWith (liftReadsPrec one list) "InL" InL <> readsUnaryWith (liftReadsPrec one list) "InR" InR)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list precedence (InL a) = showsUnaryWith (liftShowsPrec one list) "InL" precedence a
  liftShowsPrec one list precedence (InR a) = showsUnaryWith (liftShowsPrec one list) "InR" precedence a

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where compare = compare1
instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where readsPrec = readsPrec1
instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where showsPrec = showsPrec1
