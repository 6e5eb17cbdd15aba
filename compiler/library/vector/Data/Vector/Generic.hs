{-# LANGUAGE CPP, NoImplicitPrelude, RankNTypes, TypeFamilies #-}
-- Immutable vectors of any kind.
#define EXTRAS G.Vector, Mutable
module Data.Vector.Generic
#include "Purec/Vector/Module.inc"

#define V v
#define M Mutable v
#define OK(a) G.Vector v a
#define ELEMENT(a) ()
#define ALSO(a) G.Vector v a
#define PAIR(a, b) G.Vector v (a, b)
#include "Purec/Vector/Reading.inc"
#include "Purec/Vector/Building.inc"

held :: G.Vector v a => v a -> Int -> (a -> b) -> b
held vector index use = case region (fetch vector index >>= \a -> return [a]) of a : _ -> use a
