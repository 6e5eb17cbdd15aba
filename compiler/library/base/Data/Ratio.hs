-- Fractions.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Purec.Base

-- The fraction with the least terms that is within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational number distance
  | low > 0 = simplestBetween low high
  | high < 0 = negate (simplestBetween (negate high) (negate low))
  | otherwise = 0
  where
    low = toRational number - abs (toRational distance)
    high = toRational number + abs (toRational distance)

-- Follows the continued fractions of two positive bounds for as long as they agree.
simplestBetween :: Rational -> Rational -> Rational
simplestBetween low high
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplestBetween (recip (high - whole)) (recip (low - whole)))
  where whole = fromInteger (floor low)
