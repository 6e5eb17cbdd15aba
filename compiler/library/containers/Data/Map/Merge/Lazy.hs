{-# LANGUAGE CPP #-}
-- Merging two maps of Data.Map.Lazy, with a tactic for each kind of key.
#include "Purec/Map/Lazy.inc"
#include "Purec/Map/Macros.inc"
#define MAPS Data.Map.Lazy
#define TACTICS Purec.Map.Merge
module Data.Map.Merge.Lazy
#include "Purec/Map/MergeModule.inc"
