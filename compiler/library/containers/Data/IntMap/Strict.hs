{-# LANGUAGE CPP #-}
-- The same maps as Data.IntMap.Lazy, with operations that evaluate each value that they store.
#include "Purec/Map/Strict.inc"
module Data.IntMap.Strict
#include "Purec/IntMap/Module.inc"
