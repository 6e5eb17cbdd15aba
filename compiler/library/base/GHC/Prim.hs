{-# LANGUAGE MagicHash #-}
-- GHC's operations on unboxed numbers.
module GHC.Prim (module Exported) where

import GHC.Exts as Exported (Proxy#, RealWorld, coerce, proxy#, reallyUnsafePtrEquality#, unsafeCoerce#)
import Prelude as Exported (seq)
import Purec.Unlifted as Exported hiding (Char (..), Double (..), Float (..), Int (..), Word (..), isTrue#)
import Purec.Stateful as Exported hiding (runRW#)
