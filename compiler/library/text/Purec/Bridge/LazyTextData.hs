{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.Text.Lazy are.
module Purec.Bridge.LazyTextData () where

import Data.Data
import qualified Purec.Text.Lazy as C

#define CONTEXT ()
#define T C.Text
#define FROM C.pack
#define TO C.unpack
#define NAME "Data.Text.Lazy.Text"
#define MAKER "pack"
#include "Purec/Bridge/Collection.inc"
