{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.ByteString.Words are.
module Purec.Bridge.BytesData () where

import Data.Data
import Purec.ByteString (ByteString)
import Purec.ByteString.Words (pack, unpack)

#define CONTEXT ()
#define T ByteString
#define FROM pack
#define TO unpack
#define NAME "Data.ByteString.ByteString"
#define MAKER "pack"
#include "Purec/Bridge/Collection.inc"
