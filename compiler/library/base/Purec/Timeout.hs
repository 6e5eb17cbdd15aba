-- The exception by which `timeout` stops an action.
module Purec.Timeout (Timeout (..)) where

-- The number of its timer.
newtype Timeout = Timeout Int deriving Eq

instance Show Timeout where
  show _ = "<<timeout>>"
