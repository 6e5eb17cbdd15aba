{-# LANGUAGE CPP #-}
-- Loaded once Data.Data and Purec.ByteString.Lazy.Words are.
module Purec.Bridge.LazyBytesData () where

import Data.Data
import Purec.ByteString.Lazy (ByteString)
import Purec.ByteString.Lazy.Words (pack, unpack)

#define CONTEXT ()
#define T ByteString
#define FROM pack
#define TO unpack
#define NAME "Data.ByteString.Lazy.ByteString"
#define MAKER "pack"
#include "Purec/Bridge/Collection.inc"
