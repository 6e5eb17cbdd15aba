{-# LANGUAGE CPP #-}
-- The same maps as Data.Map.Lazy, with operations that evaluate each value that they store.
#include "Purec/Map/Strict.inc"
module Data.Map.Strict
#include "Purec/Map/Module.inc"
