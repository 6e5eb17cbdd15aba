{-# LANGUAGE CPP #-}
-- Merging two maps of Data.IntMap.Lazy, with a tactic for each kind of key.
#include "Purec/Map/Lazy.inc"
#include "Purec/IntMap/Macros.inc"
#define MAPS Data.IntMap.Lazy
#define TACTICS Purec.IntMap.Merge
module Data.IntMap.Merge.Lazy
#include "Purec/Map/MergeModule.inc"
