{-# LANGUAGE CPP #-}
-- Merging two maps of Data.Map.Strict, with a tactic for each kind of key.
#include "Purec/Map/Strict.inc"
#include "Purec/Map/Macros.inc"
#define MAPS Data.Map.Strict
#define TACTICS Purec.Map.Merge
module Data.Map.Merge.Strict
#include "Purec/Map/MergeModule.inc"
