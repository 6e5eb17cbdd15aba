{-# LANGUAGE TypeFamilies #-}
-- Loaded once Purec.IsList and Purec.Set are.
module Purec.Bridge.SetList () where

import qualified Data.Set as C
import Purec.IsList

instance Ord a => IsList (C.Set a) where
  type Item (C.Set a) = a
  fromList = C.fromList
  toList = C.toList
