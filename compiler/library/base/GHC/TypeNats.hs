-- Numbers as types, with values of `Natural`.
module GHC.TypeNats
  ( Nat, KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2, CmpNat
  ) where

import Numeric.Natural (Natural)
import Purec.Base (Nat)
import Purec.Literals

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal proxy = fromInteger (integerOf proxy)

someNatVal :: Natural -> SomeNat
someNatVal value = someNat (toInteger value)
