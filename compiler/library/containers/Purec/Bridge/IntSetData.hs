{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.IntSet are.
module Purec.Bridge.IntSetData () where

import Data.Data
import qualified Data.IntSet as C

#define CONTEXT ()
#define T C.IntSet
#define FROM C.fromList
#define TO C.toList
#define NAME "Data.IntSet.Internal.IntSet"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
