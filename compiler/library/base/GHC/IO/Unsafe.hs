-- Actions that run when their results are needed.
module GHC.IO.Unsafe (module Exported) where

import System.IO.Unsafe as Exported (unsafeDupablePerformIO, unsafeInterleaveIO, unsafePerformIO)
