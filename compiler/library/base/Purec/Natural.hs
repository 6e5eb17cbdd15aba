{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- The representation of natural numbers.
module Purec.Natural (Natural (..)) where

import Data.Bits
import Purec.Base (Ix)
import Purec.Narrow (underflow)

newtype Natural = Natural Integer deriving (Eq, Ord, Real, Integral, Ix)

natural :: Integer -> Natural
natural n = if n < 0 then underflow else Natural n

instance Show Natural where
  showsPrec precedence (Natural n) = showsPrec precedence n

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = natural (a - b)
  Natural a * Natural b = Natural (a * b)
  abs a = a
  signum (Natural a) = Natural (signum a)
  fromInteger n = natural n

instance Enum Natural where
  succ a = a + 1
  pred a = a - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n) = if n > toInteger (maxBound :: Int) then error "fromEnum: out of Int range" else fromInteger n
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if a <= b then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural end) = map Natural [a .. end]
  enumFromThenTo (Natural a) (Natural b) (Natural end) = map Natural [a, b .. end]

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  xor (Natural a) (Natural b) = Natural (xor a b)
  complement _ = error "Bits.complement: Natural complement undefined"
  shiftL (Natural a) by = Natural (shiftL a by)
  shiftR (Natural a) by = Natural (shiftR a by)
  rotate a by = shift a by
  zeroBits = Natural 0
  bit position = Natural (bit position)
  clearBit (Natural a) position = Natural (clearBit a position)
  testBit (Natural a) position = testBit a position
  popCount (Natural a) = popCount a
  bitSizeMaybe _ = Nothing
  isSigned _ = False
