-- The same as Control.Monad.ST.
module Control.Monad.ST.Safe (module Exported) where

import Control.Monad.ST as Exported
