{-# LANGUAGE DataKinds, MagicHash #-}
-- GHC's extensions to the Prelude.
module GHC.Exts
  ( module Purec.Stateful, module Purec.Unlifted, IsString (..), IsList (..), Constraint, Coercible, coerce, Any, unsafeCoerce#
  , Down (..), RealWorld, Ptr, FunPtr, Proxy#, proxy#, TYPE, RuntimeRep (..), SPEC (..), reallyUnsafePtrEquality#
  , build, augment, lazy, inline, oneShot, sortWith, groupWith, the, maxTupleSize, currentCallStack
  ) where

import Data.Coerce
import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Foreign.Ptr (FunPtr, Ptr)
import GHC.Stack (currentCallStack)
import Purec.Base (Constraint, IsString (..), RealWorld, Type)
import Purec.IsList
import Purec.Stateful
import Purec.Unlifted

type family Any :: k where {}

foreign import primitive "Cast" unsafeCoerce# :: a -> b

data Proxy# a = Proxy#

proxy# :: forall a. Proxy# a
proxy# = Proxy#

-- All values are passed alike, so there is one kind of them.
type TYPE (representation :: RuntimeRep) = Type

data RuntimeRep
  = TupleRep [RuntimeRep] | SumRep [RuntimeRep] | LiftedRep | UnliftedRep | IntRep | WordRep | AddrRep | FloatRep | DoubleRep

data SPEC = SPEC | SPEC2

-- GHC's may deny that any two values are one object, and this always does.
reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# _ _ = 0#

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build producer = producer (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment producer rest = producer (:) rest

-- These three are advice to GHC's optimiser.
lazy, inline :: a -> a
lazy a = a
inline a = a

oneShot :: (a -> b) -> a -> b
oneShot f = f

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\a b -> key a == key b) . sortWith key

the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (first : rest) = if all (== first) rest then first else errorWithoutStackTrace "GHC.Exts.the: non-identical list"

maxTupleSize :: Int
maxTupleSize = 62
