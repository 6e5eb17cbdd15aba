{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Data.Vector are.
module Purec.Bridge.VectorData () where

import Data.Data
import qualified Data.Vector as C

#define CONTEXT Data a
#define T C.Vector a
#define FROM C.fromList
#define TO C.toList
#define NAME "Data.Vector.Vector"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
