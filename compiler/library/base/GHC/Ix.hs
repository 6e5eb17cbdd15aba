-- Indices, with the methods that do not check.
module GHC.Ix (module Exported) where

import Purec.Base as Exported (Ix (..))
