-- State threads.
module GHC.ST (module Exported) where

import Control.Monad.ST as Exported (ST, runST)
import Control.Monad.ST.Unsafe as Exported (unsafeDupableInterleaveST, unsafeInterleaveST)
import Purec.Threaded as Exported (ST (..), STRep)
