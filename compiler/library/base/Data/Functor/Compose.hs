-- One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Functor.Classes
import Purec.Base (Alternative (..), Applicative (..))

infixr 9 `Compose`

newtype Compose f g a = Compose { getCompose :: f (g a) }

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose a) = Compose (fmap (fmap f) a)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose a) = foldMap (foldMap f) a

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose a) = fmap Compose (traverse (traverse f) a)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure a = Compose (pure (pure a))
  liftA2 f (Compose a) (Compose b) = Compose (liftA2 (liftA2 f) a b)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose a <|> Compose b = Compose (a <|> b)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose a) (Compose b) = liftEq (liftEq same) a b

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose a) (Compose b) = liftCompare (liftCompare order) a b

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadsPrec one list = readsData (readsUnaryWith (liftReadsPrec (liftReadsPrec one list) (liftReadList one list)) "Compose" Compose)

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list precedence (Compose a) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) "Compose" precedence a

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where compare = compare1
instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where readsPrec = readsPrec1
instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where showsPrec = showsPrec1
