{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Addresses outside the heap, and the primitives that read and write there.
module Purec.Pointer where

import Purec.Base

type role Ptr representational
newtype Ptr a = Ptr Word deriving (Eq, Ord)

type role FunPtr representational
newtype FunPtr a = FunPtr Word deriving (Eq, Ord)

type role StablePtr representational
newtype StablePtr a = StablePtr Word deriving Eq

instance Show (Ptr a) where
  showsPrec _ (Ptr address) = showString ("0x" ++ map digit [60, 56 .. 0])
    where digit shift = "0123456789abcdef" !! (intShiftRight (wordToInt address) shift `intAnd` 15)

instance Show (FunPtr a) where
  showsPrec precedence (FunPtr address) = showsPrec precedence (Ptr address)

foreign import primitive "Peek8" peek8 :: Ptr a -> IO Int
foreign import primitive "Peek16" peek16 :: Ptr a -> IO Int
foreign import primitive "Peek32" peek32 :: Ptr a -> IO Int
foreign import primitive "Peek64" peek64 :: Ptr a -> IO Int
foreign import primitive "PeekSingle" peekSingle :: Ptr a -> IO Float
foreign import primitive "Poke8" poke8 :: Ptr a -> Int -> IO ()
foreign import primitive "Poke16" poke16 :: Ptr a -> Int -> IO ()
foreign import primitive "Poke32" poke32 :: Ptr a -> Int -> IO ()
foreign import primitive "Poke64" poke64 :: Ptr a -> Int -> IO ()
foreign import primitive "PokeSingle" pokeSingle :: Ptr a -> Float -> IO ()

nullPtr :: Ptr a
nullPtr = Ptr 0

castPtr :: Ptr a -> Ptr b
castPtr (Ptr address) = Ptr address

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr address) offset = Ptr (address + intToWord offset)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr one) (Ptr other) = wordToInt (one - other)

-- Stands for the type that a pointer points at.
pointee :: Ptr a -> a
pointee _ = error "Foreign.Storable: sizeOf or alignment has looked at its argument"
