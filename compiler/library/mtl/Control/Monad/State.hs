-- The same as Control.Monad.State.Lazy.
module Control.Monad.State (module Exported) where

import Control.Monad.State.Lazy as Exported
