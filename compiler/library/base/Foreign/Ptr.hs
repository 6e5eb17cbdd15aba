{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}
-- Addresses of data and of C functions.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits
import Foreign.Storable
import Purec.Base
import Purec.Pointer

#include "Purec/Opaque.inc"

INTEGRAL(IntPtr, Int)
INTEGRAL(WordPtr, Word)

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer boundary = pointer `plusPtr` (minusPtr nullPtr pointer `mod` boundary)

nullFunPtr :: FunPtr a
nullFunPtr = FunPtr 0

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr address) = FunPtr address

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr address) = Ptr address

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr (Ptr address) = FunPtr address

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr (Ptr address) = IntPtr (wordToInt address)

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr address) = Ptr (intToWord address)

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr (Ptr address) = WordPtr address

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr (WordPtr address) = Ptr address
