{-# LANGUAGE CPP #-}
-- Ordered maps with lazy values.
#include "Purec/Map/Lazy.inc"
module Data.Map.Lazy
#include "Purec/Map/Module.inc"
