-- Natural numbers, with their conversions by name.
module GHC.Natural (Natural, naturalToInteger, naturalFromInteger, minusNaturalMaybe, powModNatural) where

import Numeric.Natural

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe a b = if a >= b then Just (a - b) else Nothing

powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural base power modulus
  | power == 0 = 1 `mod` modulus
  | otherwise = powModNatural (base * base `mod` modulus) (power `quot` 2) modulus * (if odd power then base else 1) `mod` modulus
