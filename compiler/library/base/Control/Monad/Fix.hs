-- Monads in which an action may use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Purec.Fix
