{-# LANGUAGE TypeFamilies #-}
-- Loaded once Purec.IsList and Purec.IntSet are.
module Purec.Bridge.IntSetList () where

import qualified Data.IntSet as C
import Purec.IsList

instance IsList C.IntSet where
  type Item C.IntSet = Int
  fromList = C.fromList
  toList = C.toList
