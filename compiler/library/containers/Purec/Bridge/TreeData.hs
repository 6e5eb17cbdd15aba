-- Loaded once both of its imports are.
module Purec.Bridge.TreeData () where

import Data.Data
import Data.Tree

deriving instance Data a => Data (Tree a)
