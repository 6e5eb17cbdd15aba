{-# LANGUAGE TypeFamilies #-}
-- Loaded once Purec.IsList and Purec.Map are.
module Purec.Bridge.MapList () where

import qualified Data.Map as C
import Purec.IsList

instance Ord k => IsList (C.Map k a) where
  type Item (C.Map k a) = (k, a)
  fromList = C.fromList
  toList = C.toList
