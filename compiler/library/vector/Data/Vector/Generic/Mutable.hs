{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Mutable vectors of any kind.
#define TYPES MVector
#define IMPORT import Purec.Vector.Classes (MVector)
#define M v
#define OK(a) MVector v a
module Data.Vector.Generic.Mutable
#include "Purec/Vector/Mutable.inc"
