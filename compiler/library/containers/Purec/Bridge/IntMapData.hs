{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.IntMap are.
module Purec.Bridge.IntMapData () where

import Data.Data
import qualified Data.IntMap as C

#define CONTEXT Data a
#define T C.IntMap a
#define FROM C.fromList
#define TO C.toList
#define NAME "Data.IntMap.Internal.IntMap"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
