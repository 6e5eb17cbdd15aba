-- The same as Control.Monad.ST.Lazy.
module Control.Monad.ST.Lazy.Safe (module Exported) where

import Control.Monad.ST.Lazy as Exported
