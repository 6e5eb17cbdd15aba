-- The classes whose instances for pairs and functions once needed this import.
module Control.Monad.Instances (module Exported) where

import Prelude as Exported (Functor (..), Monad (..))
