-- Numbers.
module GHC.Num (module Exported) where

import Numeric.Natural as Exported
import Prelude as Exported (Integer, Num (..), subtract)
