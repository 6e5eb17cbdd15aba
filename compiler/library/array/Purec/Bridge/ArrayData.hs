{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Data.Array are.
module Purec.Bridge.ArrayData () where

import Data.Data
import Data.Array

#define CONTEXT (Data i, Data e, Ix i)
#define T Array i e
#define FROM (uncurry listArray)
#define TO (\whole -> (bounds whole, elems whole))
#define NAME "Data.Array.Array"
#define MAKER "listArray"
#include "Purec/Bridge/Collection.inc"
