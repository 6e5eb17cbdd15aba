-- Numbers with a fixed count of decimal places.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Purec.Base (fractionLexeme, isDigit, readNumber, (%))

div' :: (Real a, Integral b) => a -> a -> b
div' a b = floor (toRational a / toRational b)

mod' :: Real a => a -> a -> a
mod' a b = a - fromInteger (div' a b) * b

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' a b = let q = div' a b in (q, a - fromIntegral q * b)

-- A multiple of one over the resolution.
newtype Fixed a = MkFixed Integer deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

data E0
data E1
data E2
data E3
data E6
data E9
data E12

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 1000000
instance HasResolution E9 where resolution _ = 1000000000
instance HasResolution E12 where resolution _ = 1000000000000

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12

-- A number from a function of its own resolution.
scaled :: HasResolution a => (Integer -> Integer) -> Fixed a
scaled units = let result = MkFixed (units (resolution (like result))) in result
  where
    like :: Fixed a -> Maybe a
    like _ = Nothing

instance Enum (Fixed a) where
  succ (MkFixed a) = MkFixed (a + 1)
  pred (MkFixed a) = MkFixed (a - 1)
  toEnum n = MkFixed (toEnum n)
  fromEnum (MkFixed a) = fromEnum a
  enumFrom (MkFixed a) = map MkFixed [a ..]
  enumFromThen (MkFixed a) (MkFixed b) = map MkFixed [a, b ..]
  enumFromTo (MkFixed a) (MkFixed end) = map MkFixed [a .. end]
  enumFromThenTo (MkFixed a) (MkFixed b) (MkFixed end) = map MkFixed [a, b .. end]

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  MkFixed a * MkFixed b = scaled (div (a * b))
  negate (MkFixed a) = MkFixed (negate a)
  abs (MkFixed a) = MkFixed (abs a)
  signum (MkFixed a) = fromInteger (signum a)
  fromInteger n = scaled (* n)

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed a) = a % resolution number

instance HasResolution a => Fractional (Fixed a) where
  MkFixed a / MkFixed b = scaled (\unit -> a * unit `div` b)
  fromRational r = scaled (\unit -> floor (r * fromInteger unit))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction number@(MkFixed a) = case quotRem a (resolution number) of (q, r) -> (fromInteger q, MkFixed r)

-- The flag leaves out trailing zeros.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed shortest number@(MkFixed a)
  | a < 0 = '-' : showFixed shortest (negate number)
  | otherwise = show whole ++ (if null fraction then "" else '.' : fraction)
  where
    unit = resolution number
    (whole, part) = divMod a unit
    places = length (takeWhile (< unit) (iterate (* 10) 1))
    -- Rounding up lets `read`, which rounds down, give the number back.
    digits = tail (show (10 ^ places + (part * 10 ^ places + unit - 1) `div` unit))
    fraction = if shortest then dropWhileEnd (== '0') digits else digits

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence number = showParen (precedence > 6 && number < 0) (showString (showFixed False number))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readNumber (\lexeme -> [fromRational r | any isDigit (take 1 lexeme), r <- fractionLexeme lexeme]) negate
