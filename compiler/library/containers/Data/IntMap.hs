-- Maps from Int, which by default have lazy values.
module Data.IntMap (module Data.IntMap.Lazy) where

import Prelude ()
import Data.IntMap.Lazy
