-- Local mutable state.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Purec.Base
import Purec.Knot
