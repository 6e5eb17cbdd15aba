-- How a file is opened.
module GHC.IO.IOMode (module Exported) where

import System.IO as Exported (IOMode (..))
