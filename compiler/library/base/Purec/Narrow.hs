-- What the integer types of fewer than 64 bits share.
module Purec.Narrow where

import Purec.Base

class Narrow a where
  widen :: a -> Int
  -- Keeps the low bits.
  narrow :: Int -> a

fitting :: Narrow a => String -> Int -> a
fitting name n =
  let a = narrow n in if widen a == n then a else error ("Enum.toEnum{" ++ name ++ "}: " ++ show n ++ " is out of bounds")

overflow :: a
overflow = error "arithmetic overflow"

lowBits :: Int -> Int -> Int
lowBits count n = n `intAnd` (1 `intShiftLeft` count - 1)

-- Rotates a power-of-two count of low bits to the left. The higher bits of the result mean nothing.
rotateWithin :: Int -> Int -> Int -> Int
rotateWithin count n by = (bits `intShiftLeft` left) `intOr` (bits `intShiftRight` (count - left))
  where
    !bits = lowBits count n
    !left = by `intAnd` (count - 1)
