-- Ordered maps, which by default have lazy values.
module Data.Map (module Data.Map.Lazy) where

import Prelude ()
import Data.Map.Lazy
