{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Mutable vectors of lazy values.
#define TYPES MVector, IOVector, STVector
#define IMPORT import Purec.Vector.Boxed
#define M MVector
#define OK(a) ()
module Data.Vector.Mutable
#include "Purec/Vector/Mutable.inc"
