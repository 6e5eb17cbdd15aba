{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Mutable vectors of raw numbers, and of tuples of them.
#define TYPES MVector, IOVector, STVector, Unbox
#define IMPORT import Purec.Vector.Unboxed
#define M MVector
#define OK(a) Unbox a
module Data.Vector.Unboxed.Mutable
#include "Purec/Vector/Mutable.inc"
