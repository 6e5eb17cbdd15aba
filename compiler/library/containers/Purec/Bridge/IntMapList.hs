{-# LANGUAGE TypeFamilies #-}
-- Loaded once Purec.IsList and Purec.IntMap are.
module Purec.Bridge.IntMapList () where

import qualified Data.IntMap as C
import Purec.IsList

instance IsList (C.IntMap a) where
  type Item (C.IntMap a) = (Int, a)
  fromList = C.fromList
  toList = C.toList
