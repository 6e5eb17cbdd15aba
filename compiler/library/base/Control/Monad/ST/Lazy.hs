-- State threads whose actions run only when a later result needs them.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Purec.Base (RealWorld)
import Purec.LazyST
