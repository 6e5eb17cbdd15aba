-- Marshalling for a function that is pure.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import Purec.Base

unsafeLocalState :: IO a -> a
unsafeLocalState action = performInRegion action
