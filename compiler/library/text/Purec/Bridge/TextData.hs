{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.Text are.
module Purec.Bridge.TextData () where

import Data.Data
import qualified Purec.Text as C

#define CONTEXT ()
#define T C.Text
#define FROM C.pack
#define TO C.unpack
#define NAME "Data.Text.Text"
#define MAKER "pack"
#include "Purec/Bridge/Collection.inc"
