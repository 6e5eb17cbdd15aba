{-# LANGUAGE CPP #-}
-- Merging two maps of Data.IntMap.Strict, with a tactic for each kind of key.
#include "Purec/Map/Strict.inc"
#include "Purec/IntMap/Macros.inc"
#define MAPS Data.IntMap.Strict
#define TACTICS Purec.IntMap.Merge
module Data.IntMap.Merge.Strict
#include "Purec/Map/MergeModule.inc"
