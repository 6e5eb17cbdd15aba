{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.Set are.
module Purec.Bridge.SetData () where

import Data.Data
import qualified Data.Set as C

#define CONTEXT (Data a, Ord a)
#define T C.Set a
#define FROM C.fromList
#define TO C.toList
#define NAME "Data.Set.Internal.Set"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
