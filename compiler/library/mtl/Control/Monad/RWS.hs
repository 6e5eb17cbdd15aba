-- The same as Control.Monad.RWS.Lazy.
module Control.Monad.RWS (module Exported) where

import Control.Monad.RWS.Lazy as Exported
