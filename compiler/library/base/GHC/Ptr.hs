-- Addresses.
module GHC.Ptr (module Exported) where

import Foreign.Ptr as Exported (FunPtr, Ptr, alignPtr, castFunPtr, castFunPtrToPtr, castPtr, castPtrToFunPtr, minusPtr, nullFunPtr, nullPtr, plusPtr)
