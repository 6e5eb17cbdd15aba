{-# LANGUAGE CPP #-}
-- Values of a fixed size that can be kept in raw memory.
module Foreign.Storable (Storable (..)) where

import Data.Int
import Data.Word
import Purec.Base
import Purec.Pointer

class Storable a where
  sizeOf, alignment :: a -> Int
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
  peekElemOff pointer index = peekByteOff pointer (index * sizeOf (pointee pointer))
  pokeElemOff pointer index a = pokeByteOff pointer (index * sizeOf a) a
  peekByteOff pointer offset = peek (pointer `plusPtr` offset)
  pokeByteOff pointer offset a = poke (pointer `plusPtr` offset) a
  peek pointer = peekElemOff pointer 0
  poke pointer a = pokeElemOff pointer 0 a

#define SCALAR(T, BYTES, PEEK, FROM, POKE, TO) instance Storable T where { sizeOf _ = BYTES; alignment _ = BYTES; peek p = PEEK p >>= \n -> return $! FROM n; poke p a = POKE p (TO a) }
#define INTEGER(T, BYTES, PEEK, POKE) SCALAR(T, BYTES, PEEK, fromIntegral, POKE, fromIntegral)

INTEGER(Int8, 1, peek8, poke8)
INTEGER(Int16, 2, peek16, poke16)
INTEGER(Int32, 4, peek32, poke32)
INTEGER(Int64, 8, peek64, poke64)
INTEGER(Int, 8, peek64, poke64)
INTEGER(Word8, 1, peek8, poke8)
INTEGER(Word16, 2, peek16, poke16)
INTEGER(Word32, 4, peek32, poke32)
INTEGER(Word64, 8, peek64, poke64)
INTEGER(Word, 8, peek64, poke64)
SCALAR(Bool, 4, peek32, (/= 0), poke32, fromEnum)
SCALAR(Char, 4, peek32, unsafeChr, poke32, ord)
SCALAR(Float, 4, peekSingle, id, pokeSingle, id)
SCALAR(Double, 8, peek64, bitsToDouble, poke64, doubleToBits)
SCALAR((Ptr a), 8, peek64, (Ptr . intToWord), poke64, (\(Ptr word) -> wordToInt word))
SCALAR((FunPtr a), 8, peek64, (FunPtr . intToWord), poke64, (\(FunPtr word) -> wordToInt word))
SCALAR((StablePtr a), 8, peek64, (StablePtr . intToWord), poke64, (\(StablePtr word) -> wordToInt word))

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()
