-- Memory transactions, and their variables.
module Control.Concurrent.STM (module Control.Monad.STM, module Control.Concurrent.STM.TVar) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM
