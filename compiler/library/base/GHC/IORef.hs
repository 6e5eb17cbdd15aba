-- Mutable variables in IO.
module GHC.IORef (module Exported) where

import Data.IORef as Exported (IORef, atomicModifyIORef', newIORef, readIORef, writeIORef)
