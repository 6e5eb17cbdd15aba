{-# LANGUAGE DataKinds, ImplicitParams, NoStarIsType, ScopedTypeVariables #-}
-- Numbers and strings as types. The compiler reduces the families, and makes the instances for literals.
module Purec.Literals where

import Data.Proxy
import Data.Type.Equality
import Purec.Base (Nat, Symbol)

infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^
infix 4 <=?, <=
infixl 5 :$$:
infixl 6 :<>:

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

type a <= b = (a <=? b) ~ 'True

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage

type family TypeError (message :: ErrorMessage) :: k where {}

newtype Known t a = Known a

class KnownNat (n :: Nat) where
  knownNat :: Known n Integer

class KnownSymbol (s :: Symbol) where
  knownSymbol :: Known s String

integerOf :: forall n proxy. KnownNat n => proxy n -> Integer
integerOf _ = case knownNat :: Known n Integer of Known value -> value

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = case knownSymbol :: Known s String of Known text -> text

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

-- A stand-in for a literal that is known only at run time. It is always hidden in an existential.
data family Reflected :: k

instance (?value :: Integer) => KnownNat Reflected where
  knownNat = Known ?value

instance (?text :: String) => KnownSymbol Reflected where
  knownSymbol = Known ?text

someNat :: Integer -> SomeNat
someNat value = let ?value = value in SomeNat (Proxy :: Proxy Reflected)

someSymbolVal :: String -> SomeSymbol
someSymbolVal text = let ?text = text in SomeSymbol (Proxy :: Proxy Reflected)

foreign import primitive "Cast" asSameLiteral :: a :~: a -> b :~: c

sameNat :: (KnownNat a, KnownNat b) => one a -> other b -> Maybe (a :~: b)
sameNat a b = if integerOf a == integerOf b then Just (asSameLiteral Refl) else Nothing

sameSymbol :: (KnownSymbol a, KnownSymbol b) => one a -> other b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (asSameLiteral Refl) else Nothing

instance Eq SomeNat where
  SomeNat a == SomeNat b = integerOf a == integerOf b

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (integerOf a) (integerOf b)

instance Show SomeNat where
  showsPrec precedence (SomeNat a) = showsPrec precedence (integerOf a)

instance Read SomeNat where
  readsPrec precedence text = [(someNat value, rest) | (value, rest) <- readsPrec precedence text, value >= 0]

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec precedence (SomeSymbol a) = showsPrec precedence (symbolVal a)

instance Read SomeSymbol where
  readsPrec precedence text = [(someSymbolVal value, rest) | (value, rest) <- readsPrec precedence text]
