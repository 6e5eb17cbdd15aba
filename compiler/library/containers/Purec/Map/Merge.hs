{-# LANGUAGE CPP #-}
-- Merging two maps, and the tactics that make no new values.
module Purec.Map.Merge where

import Data.Functor.Identity
import Purec.Base (liftA2)
import Purec.Map

#include "Purec/Map/Macros.inc"
#include "Purec/Map/Tactics.inc"

-- The actions run in the order of the keys.
mergeA :: (Applicative f, Ord k) => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (WhenMissing onlyFirst one) (WhenMissing onlySecond _) (WhenMatched both) = merged
  where
    merged first Leaf = onlyFirst first
    merged Leaf second = onlySecond second
    merged (Node _ k a left right) second = case divide k second of
      Split below found above ->
        liftA2 (flip (linkMaybe k)) (merged left below) (maybe (one k a) (both k a) found) <*> merged right above
