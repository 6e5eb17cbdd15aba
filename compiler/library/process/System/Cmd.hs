-- The older home of two functions.
module System.Cmd (system, rawSystem) where

import System.Process
