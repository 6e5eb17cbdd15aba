{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Data.Sequence are.
module Purec.Bridge.SeqData () where

import Data.Data
import Data.Foldable (toList)
import Data.Sequence (Seq, fromList)

#define CONTEXT Data a
#define T Seq a
#define FROM fromList
#define TO toList
#define NAME "Data.Sequence.Seq"
#define MAKER "fromList"
#include "Purec/Bridge/Collection.inc"
