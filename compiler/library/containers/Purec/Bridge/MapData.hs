{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.Map are.
module Purec.Bridge.MapData () where

import Data.Data
import qualified Data.Map as C

#define CONTEXT (Data k, Data a, Ord k)
#define T C.Map k a
#define FROM C.fromList
#define TO C.toList
#define NAME "Data.Map.Internal.Map"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
