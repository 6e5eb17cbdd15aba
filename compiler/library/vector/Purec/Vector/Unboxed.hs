{-# LANGUAGE CPP, ScopedTypeVariables, TypeFamilies #-}
-- Vectors of raw numbers. A vector of tuples is a tuple of vectors.
module Purec.Vector.Unboxed (Vector (..), MVector (..), IOVector, STVector, Unbox) where

import Data.Complex (Complex (..))
import Data.Int
import Data.Word
import Purec.Base (RealWorld)
import Purec.Cells
import Purec.Unboxed
import Purec.Vector.Classes hiding (MVector, Vector)
import qualified Purec.Vector.Classes as G

data family MVector s a

data family Vector a

type IOVector = MVector RealWorld

type STVector s = MVector s

type instance Mutable Vector = MVector

class (G.Vector Vector a, G.MVector MVector a) => Unbox a

#define RAW(T, M, V) \
  data instance MVector s T = M !Int !Int !(Words s); \
  data instance Vector T = V !Int !Int !FrozenWords; \
  instance Unbox T; \
  instance G.MVector MVector T where { \
    sizeOfMutable (M _ count _) = count; \
    sliceMutable from count (M start _ cells) = M (start + from) count cells; \
    distanceTo (M i _ a) (M j _ b) = if sameWords a b then Just (j - i) else Nothing; \
    allocate count = newWords (wordsFor (undefined :: T) count) >>= \cells -> return $! M 0 count cells; \
    load (M start _ cells) index = readRaw cells (start + index); \
    store (M start _ cells) index a = writeRaw cells (start + index) a }; \
  instance G.Vector Vector T where { \
    sizeOfFrozen (V _ count _) = count; \
    sliceFrozen from count (V start _ cells) = V (start + from) count cells; \
    freezeInPlace (M start count cells) = freezeWords cells >>= \frozen -> return $! V start count frozen; \
    elementAt (V start _ cells) index = rawAt cells (start + index) }

RAW(Bool, MV_Bool, V_Bool)
RAW(Char, MV_Char, V_Char)
RAW(Double, MV_Double, V_Double)
RAW(Float, MV_Float, V_Float)
RAW(Int, MV_Int, V_Int)
RAW(Int8, MV_Int8, V_Int8)
RAW(Int16, MV_Int16, V_Int16)
RAW(Int32, MV_Int32, V_Int32)
RAW(Int64, MV_Int64, V_Int64)
RAW(Word, MV_Word, V_Word)
RAW(Word8, MV_Word8, V_Word8)
RAW(Word16, MV_Word16, V_Word16)
RAW(Word32, MV_Word32, V_Word32)
RAW(Word64, MV_Word64, V_Word64)

data instance MVector s (a, b) = MV_2 !(MVector s a) !(MVector s b)

data instance Vector (a, b) = V_2 !(Vector a) !(Vector b)

instance (Unbox a, Unbox b) => Unbox (a, b)

instance (Unbox a, Unbox b) => G.MVector MVector (a, b) where
  sizeOfMutable (MV_2 as _) = sizeOfMutable as
  sliceMutable from count (MV_2 as bs) = MV_2 (sliceMutable from count as) (sliceMutable from count bs)
  distanceTo (MV_2 as bs) (MV_2 cs ds) = maybe (distanceTo bs ds) Just (distanceTo as cs)
  allocate count = allocate count >>= \as -> allocate count >>= \bs -> return $! MV_2 as bs
  load (MV_2 as bs) index = load as index >>= \a -> load bs index >>= \b -> return (a, b)
  store (MV_2 as bs) index (a, b) = store as index a >> store bs index b

instance (Unbox a, Unbox b) => G.Vector Vector (a, b) where
  sizeOfFrozen (V_2 as _) = sizeOfFrozen as
  sliceFrozen from count (V_2 as bs) = V_2 (sliceFrozen from count as) (sliceFrozen from count bs)
  freezeInPlace (MV_2 as bs) = freezeInPlace as >>= \first -> freezeInPlace bs >>= \second -> return $! V_2 first second
  elementAt (V_2 as bs) index = let { !a = elementAt as index; !b = elementAt bs index } in (a, b)

-- The type T, whose values match OUTER, is kept as the type HELD, whose values match INNER.
#define KEPT(CONTEXT, T, HELD, M, V, OUTER, INNER) \
  newtype instance MVector s T = M (MVector s HELD); \
  newtype instance Vector T = V (Vector HELD); \
  instance CONTEXT => Unbox T; \
  instance CONTEXT => G.MVector MVector T where { \
    sizeOfMutable (M held) = sizeOfMutable held; \
    sliceMutable from count (M held) = M (sliceMutable from count held); \
    distanceTo (M one) (M other) = distanceTo one other; \
    allocate count = fmap M (allocate count); \
    load (M held) index = load held index >>= \INNER -> return OUTER; \
    store (M held) index OUTER = store held index INNER }; \
  instance CONTEXT => G.Vector Vector T where { \
    sizeOfFrozen (V held) = sizeOfFrozen held; \
    sliceFrozen from count (V held) = V (sliceFrozen from count held); \
    freezeInPlace (M held) = fmap V (freezeInPlace held); \
    elementAt (V held) index = case elementAt held index of { INNER -> OUTER } }

KEPT((), (), Bool, MV_Unit, V_Unit, (), (False))
KEPT((Unbox a), (Complex a), (a, a), MV_Complex, V_Complex, (a :+ b), (a, b))
KEPT((Unbox a, Unbox b, Unbox c), (a, b, c), (a, (b, c)), MV_3, V_3, (a, b, c), (a, (b, c)))
KEPT((Unbox a, Unbox b, Unbox c, Unbox d), (a, b, c, d), (a, (b, c, d)), MV_4, V_4, (a, b, c, d), (a, (b, c, d)))
KEPT((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e), (a, b, c, d, e), (a, (b, c, d, e)), MV_5, V_5, (a, b, c, d, e), (a, (b, c, d, e)))
KEPT((Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f), (a, b, c, d, e, f), (a, (b, c, d, e, f)), MV_6, V_6, (a, b, c, d, e, f), (a, (b, c, d, e, f)))
