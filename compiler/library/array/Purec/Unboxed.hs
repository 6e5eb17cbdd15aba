{-# LANGUAGE CPP #-}
-- The types that unboxed arrays can hold. Narrow elements are packed, several to a word.
module Purec.Unboxed where

import Data.Int
import Data.Word
import Purec.Base
import Purec.Cells
import Purec.Narrow (lowBits)
import Purec.Pointer

foreign import primitive "WriteByte" writeRawByte :: Words s -> Int -> Int -> ST s ()

class Unboxed e where
  -- A word holds two to this power of elements. The argument is not evaluated.
  density :: e -> Int
  -- Only an element's own low bits count, in both directions.
  toBits :: e -> Int
  fromBits :: Int -> e
  density _ = 0

  -- These are methods so that each instance has its own copy, in which the density is a constant.
  rawAt :: FrozenWords -> Int -> e
  readRaw :: Words s -> Int -> ST s e
  writeRaw :: Words s -> Int -> e -> ST s ()
  rawAt cells !position = element (density (element 0))
    where element packing = fromBits (unpacked packing position (wordAt cells (position `intShiftRight` packing)))
  readRaw cells !position = fetch (density (decode 0))
    where
      decode bits = fromBits bits
      fetch packing = readWord cells (position `intShiftRight` packing) >>= \word ->
        let !e = decode (unpacked packing position word) in return e
  writeRaw cells !position !e
    | density e == 0 = writeWord cells position (toBits e)
    | density e == 3 = writeRawByte cells position (toBits e)
    | otherwise = do
        let !slot = position `intShiftRight` density e
            !offset = offsetOf (density e) position
        word <- readWord cells slot
        let !difference = lowBits (64 `intShiftRight` density e) ((word `intShiftRight` offset) `intXor` toBits e)
        writeWord cells slot (word `intXor` (difference `intShiftLeft` offset))

-- Where in its word an element starts. Shifts take this modulo 64.
offsetOf :: Int -> Int -> Int
offsetOf packing position = position `intShiftLeft` (6 - packing)

unpacked :: Int -> Int -> Int -> Int
unpacked packing position word = if packing == 0 then word else word `intShiftRight` offsetOf packing position

-- How many words hold a number of elements like this one.
wordsFor :: Unboxed e => e -> Int -> Int
wordsFor e count = ((count - 1) `intShiftRight` density e) + 1

-- A word full of copies of an element.
repeated :: Unboxed e => e -> Int
repeated e = spread (64 `intShiftRight` density e) (toBits e)
  where
    spread width bits
      | width == 64 = bits
      | otherwise = let !one = lowBits width bits in spread (2 * width) (one `intOr` (one `intShiftLeft` width))

instance Unboxed Bool where
  density _ = 6
  toBits e = if e then 1 else 0
  fromBits bits = bits `intAnd` 1 /= 0

instance Unboxed Char where
  density _ = 1
  toBits e = ord e
  fromBits bits = unsafeChr (bits `intAnd` 0xffffffff)

instance Unboxed Double where
  toBits e = doubleToBits e
  fromBits bits = bitsToDouble bits

instance Unboxed Float where
  density _ = 1
  toBits e = singleToBits e
  fromBits bits = bitsToSingle bits

#define WHOLE(T, DENSITY) instance Unboxed T where { density _ = DENSITY; toBits e = fromIntegral e; fromBits bits = fromMachineInt bits }
WHOLE(Int, 0)
WHOLE(Int64, 0)
WHOLE(Int32, 1)
WHOLE(Int16, 2)
WHOLE(Int8, 3)
WHOLE(Word, 0)
WHOLE(Word64, 0)
WHOLE(Word32, 1)
WHOLE(Word16, 2)
WHOLE(Word8, 3)

#define ADDRESS(T) instance Unboxed (T a) where { toBits (T address) = wordToInt address; fromBits bits = T (intToWord bits) }
ADDRESS(Ptr)
ADDRESS(FunPtr)
ADDRESS(StablePtr)
