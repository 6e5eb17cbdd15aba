-- Numbers and strings as types.
module GHC.TypeLits
  ( Nat, KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , Symbol, KnownSymbol, symbolVal, SomeSymbol (..), someSymbolVal, sameSymbol
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2, CmpNat, CmpSymbol, AppendSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Purec.Base (Nat, Symbol)
import Purec.Literals

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal = integerOf

someNatVal :: Integer -> Maybe SomeNat
someNatVal value = if value < 0 then Nothing else Just (someNat value)
