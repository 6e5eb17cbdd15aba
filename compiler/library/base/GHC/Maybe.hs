-- Values that may be absent.
module GHC.Maybe (module Exported) where

import Prelude as Exported (Maybe (..))
