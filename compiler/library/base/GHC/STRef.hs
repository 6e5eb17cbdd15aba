-- Mutable variables in state threads.
module GHC.STRef (module Exported) where

import Data.STRef as Exported (STRef, newSTRef, readSTRef, writeSTRef)
