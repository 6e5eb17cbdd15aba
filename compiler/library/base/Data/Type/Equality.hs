{-# LANGUAGE DataKinds #-}
-- Evidence that two types are the same.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), type (~~), sym, trans, castWith, gcastWith, apply, inner, outer
  , TestEquality (..), type (==)
  ) where

import Data.Kind (Type)
import Data.Type.Bool

infix 4 :~:, :~~:, ~~, ==

type (:~:) :: k -> k -> Type
data a :~: b where
  Refl :: a :~: a

type (:~~:) :: j -> k -> Type
data a :~~: b where
  HRefl :: a :~~: a

-- Equal kinds are all that `~` asks, and a type does not record its kind.
type family SameKind (a :: j) :: k where
  SameKind a = a

type (a :: j) ~~ (b :: k) = a ~ SameKind b

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)
deriving instance a ~ b => Bounded (a :~: b)
deriving instance a ~ b => Enum (a :~: b)
deriving instance Eq (a :~~: b)
deriving instance Ord (a :~~: b)
deriving instance Show (a :~~: b)

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl a = a

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl r = r

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

type family (a :: k) == (b :: k) :: Bool where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False
