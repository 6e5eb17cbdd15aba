-- The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

newtype Const c a = Const { getConst :: c } deriving (Eq, Ord, Functor, Foldable, Traversable)

instance Show c => Show (Const c a) where
  showsPrec precedence (Const c) = showParen (precedence > 10) (showString "Const " . showsPrec 11 c)

instance Semigroup c => Semigroup (Const c a) where
  Const a <> Const b = Const (a <> b)

instance Monoid c => Monoid (Const c a) where
  mempty = Const mempty

instance Monoid c => Applicative (Const c) where
  pure _ = Const mempty
  Const a <*> Const b = Const (a <> b)
