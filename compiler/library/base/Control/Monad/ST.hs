-- Local mutable state.
module Control.Monad.ST (ST, runST, RealWorld, stToIO) where

import Purec.Base
