{-# LANGUAGE MagicHash #-}
-- The types that are built in.
module GHC.Types (module Exported) where

import Data.Coerce as Exported (Coercible)
import Data.Kind as Exported (Constraint, Type)
import GHC.Exts as Exported (Any, Char (C#), Double (D#), Float (F#), Int (I#), RuntimeRep (..), SPEC (..), TYPE, Word (W#), isTrue#)
import Prelude as Exported (Bool (..), IO, Ordering (..))
import Purec.Base as Exported (Symbol)
import Purec.Threaded as Exported (IO (..))
