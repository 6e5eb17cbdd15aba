{-# LANGUAGE CPP, NoImplicitPrelude, RankNTypes, TypeFamilies #-}
-- Immutable vectors of raw numbers, and of tuples of them.
#define EXTRAS Vector, MVector, Unbox
module Data.Vector.Unboxed
#include "Purec/Vector/Module.inc"
import qualified Purec.IsList as List
import Purec.NFData
import Purec.Vector.Unboxed

#define V Vector
#define M MVector
#define OK(a) Unbox a
#define ELEMENT(a) Unbox a
#define ALSO(a) ()
#define PAIR(a, b) ()
#include "Purec/Vector/Reading.inc"
#include "Purec/Vector/Building.inc"
#include "Purec/Vector/Instances.inc"

held :: Unbox a => Vector a -> Int -> (a -> b) -> b
held vector index use = use $! elementAt vector index

instance NFData (Vector a) where rnf vector = vector `seq` ()
