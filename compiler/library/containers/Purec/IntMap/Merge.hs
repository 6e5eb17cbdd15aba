{-# LANGUAGE CPP #-}
-- Merging two maps from Int, and the tactics that make no new values.
module Purec.IntMap.Merge where

import Data.Functor.Identity
import Purec.Base (liftA2)
import Purec.IntMap
import Purec.Patricia

#include "Purec/IntMap/Macros.inc"
#include "Purec/Map/Tactics.inc"

-- The actions run in the order of the keys.
mergeA :: Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b -> f (IntMap c)
mergeA (WhenMissing onlyFirst _) (WhenMissing onlySecond _) (WhenMatched both) = merged
  where
    merged first Nil = onlyFirst first
    merged Nil second = onlySecond second
    merged (Tip j a) (Tip k b) | j == k = fmap (tip k) (both k a b)
    merged first second = case align first second of
      Aligned middle left lower right upper -> liftA2 (branch middle) (merged left lower) (merged right upper)
