-- Characters by number.
module GHC.Char (module Exported) where

import Data.Char as Exported (chr)
