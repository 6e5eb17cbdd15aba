-- Failing.
module GHC.Err (module Exported) where

import Prelude as Exported (error, errorWithoutStackTrace, undefined)
