{-# LANGUAGE MagicHash #-}
-- The oldest names of the library, with GHC's unboxed numbers.
module GHC.Base
  ( module Purec.Stateful, module Purec.Unlifted, Bool (..), Char, Int, Word, Float, Double, IO (..), unIO, Ordering (..), Maybe (..), NonEmpty (..), String
  , Type, Constraint, Symbol, Any, TYPE, RuntimeRep (..), RealWorld, Coercible, coerce, unsafeCoerce#, Proxy#, proxy#, SPEC (..)
  , Eq (..), Ord (..), Semigroup (..), Monoid (..), Functor (..), Applicative (..), Alternative (..), Monad (..), MonadPlus (..)
  , (&&), (||), not, otherwise, id, const, flip, (.), ($), ($!), seq, asTypeOf, until, error, errorWithoutStackTrace, undefined
  , (++), map, foldr, build, augment, lazy, inline, oneShot, assert, ord, unsafeChr, minInt, maxInt, quotInt, remInt, divInt, modInt
  , (=<<), (<**>), join, when, ap, liftA, liftA3, liftM, liftM2, liftM3, liftM4, liftM5, mapM, sequence
  , reallyUnsafePtrEquality#, eqString, returnIO, bindIO, thenIO
  ) where

import Control.Applicative
import Control.Exception (assert)
import Control.Monad
import GHC.Exts
import GHC.List (foldr)
import Prelude hiding (foldr)
import Purec.Base (NonEmpty (..), Semigroup (..), Symbol, Type, bindIO, ord, returnIO, thenIO, unsafeChr)
import Purec.Stateful
import Purec.Threaded (IO (..), unIO)
import Purec.Unlifted

minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = quot
remInt = rem
divInt = div
modInt = mod

eqString :: String -> String -> Bool
eqString = (==)
