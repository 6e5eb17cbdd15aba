{-# LANGUAGE CPP #-}
-- Maps from Int, with lazy values.
#include "Purec/Map/Lazy.inc"
module Data.IntMap.Lazy
#include "Purec/IntMap/Module.inc"
