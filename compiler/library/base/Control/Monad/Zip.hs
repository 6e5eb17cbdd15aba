-- Monads that can be zipped.
module Control.Monad.Zip (MonadZip (..)) where

import Purec.Fix
