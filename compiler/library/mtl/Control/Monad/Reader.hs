-- The reader monad under the name that `mtl` gives it, without the class.
module Control.Monad.Reader (module Exported) where

import Control.Monad as Exported
import Control.Monad.IO.Class as Exported
import Control.Monad.Trans.Class as Exported
import Control.Monad.Trans.Reader as Exported
import Data.Function as Exported (fix)
