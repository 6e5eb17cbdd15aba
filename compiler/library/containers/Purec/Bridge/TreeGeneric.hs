-- Loaded once both of its imports are.
module Purec.Bridge.TreeGeneric () where

import Data.Tree
import GHC.Generics

deriving instance Generic (Tree a)
deriving instance Generic1 Tree
