-- The lazy state monad under the name that `mtl` gives it, without the class.
module Control.Monad.State.Lazy (module Exported) where

import Control.Monad as Exported
import Control.Monad.IO.Class as Exported
import Control.Monad.Trans.Class as Exported
import Control.Monad.Trans.State as Exported
import Data.Function as Exported (fix)
