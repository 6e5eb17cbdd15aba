-- What the integer types of fewer than 64 bits share.
module Purec.Narrow where

import Purec.Base

class Narrow a where
  widen :: a -> Int
  -- Keeps the low bits.
  narrow :: Int -> a

fitting :: (Narrow a, Bounded a) => String -> Int -> a
fitting name n = if widen a == n then a else outOfBounds name n (widen (minBound `asTypeOf` a), widen (maxBound `asTypeOf` a))
  where a = narrow n

outOfBounds :: String -> Int -> (Int, Int) -> a
outOfBounds name n limits = error ("Enum.toEnum{" ++ name ++ "}: tag (" ++ show n ++ ") is outside of bounds " ++ show limits)

stepBeyond :: String -> String -> String -> a
stepBeyond step name bound = error ("Enum." ++ step ++ "{" ++ name ++ "}: tried to take `" ++ step ++ "' of " ++ bound)

overflow, underflow :: a
overflow = failWith overflowMessage
underflow = failWith underflowMessage

lowBits :: Int -> Int -> Int
lowBits count n = n `intAnd` (1 `intShiftLeft` count - 1)

-- Rotates a power-of-two count of low bits to the left. The higher bits of the result mean nothing.
rotateWithin :: Int -> Int -> Int -> Int
rotateWithin count n by = (bits `intShiftLeft` left) `intOr` (bits `intShiftRight` (count - left))
  where
    !bits = lowBits count n
    !left = by `intAnd` (count - 1)
