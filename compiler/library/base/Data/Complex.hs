-- Complex numbers. The inverse functions have the branch cuts of Kahan's formulas.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Purec.Base

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (re :+ _) = re
imagPart (_ :+ im) = im

conjugate :: Num a => Complex a -> Complex a
conjugate (re :+ im) = re :+ negate im

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = (radius * cos angle) :+ (radius * sin angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude (re :+ im)
  | moderate re && moderate im = sqrt (re * re + im * im)
  | otherwise = case scaledDown re im of (power, a, b) -> scaleFloat power (sqrt (a * a + b * b))
phase (re :+ im) = if re == 0 && im == 0 then 0 else atan2 im re

-- Products of such numbers neither overflow nor underflow, even as Floats, so scaling them by a
-- power of two would change no digit of a result.
moderate :: RealFloat a => a -> Bool
moderate a = let !size = abs a in (size < fromMachineDouble 1e9 && size > fromMachineDouble 1e-9) || size == 0

-- The greater exponent of two numbers, and both divided by two to that power.
scaledDown :: RealFloat a => a -> a -> (Int, a, a)
scaledDown a b = (power, scaleFloat (negate power) a, scaleFloat (negate power) b)
  where power = max (exponent a) (exponent b)

timesI, overI :: Num a => Complex a -> Complex a
timesI (re :+ im) = negate im :+ re
overI (re :+ im) = im :+ negate re

instance Applicative Complex where
  pure a = a :+ a
  (f :+ g) <*> (a :+ b) = f a :+ g b

instance Monad Complex where
  (a :+ b) >>= f = realPart (f a) :+ imagPart (f b)

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (a :+ b) = negate a :+ negate b
  abs z = magnitude z :+ 0
  signum z@(a :+ b) = if a == 0 && b == 0 then 0 :+ 0 else let size = magnitude z in (a / size) :+ (b / size)
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d)
    | moderate a && moderate b && moderate c && moderate d = through c d
    | otherwise = case scaledDown c d of (_, small, smaller) -> through small smaller
    where through p q = let !norm = c * p + d * q in ((a * p + b * q) / norm) :+ ((b * p - a * q) / norm)
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (re :+ im) = mkPolar (exp re) im
  log z = log (magnitude z) :+ phase z
  base@(re :+ im) ** power@(size :+ turn)
    | size == 0 && turn == 0 = 1 :+ 0
    | re == 0 && im == 0 = limit 0 (1 / 0)
    | isInfinite re || isInfinite im = limit (1 / 0) 0
    | otherwise = exp (log base * power)
    where
      limit positive negative
        | size > 0 = positive :+ 0
        | size < 0 = negative :+ 0
        | otherwise = (0 / 0) :+ (0 / 0)
  sqrt z@(re :+ im)
    | re == 0 && im == 0 = 0 :+ 0
    | re < 0 = minor :+ signed major
    | otherwise = major :+ signed minor
    where
      major = sqrt ((magnitude z + abs re) / 2)
      minor = abs im / (major * 2)
      signed part = if im < 0 then negate part else part
  sin (re :+ im) = (sin re * cosh im) :+ (cos re * sinh im)
  cos (re :+ im) = (cos re * cosh im) :+ negate (sin re * sinh im)
  tan z = sin z / cos z
  sinh (re :+ im) = (cos im * sinh re) :+ (sin im * cosh re)
  cosh (re :+ im) = (cos im * cosh re) :+ (sin im * sinh re)
  tanh z = sinh z / cosh z
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(re :+ im) = overI (log (((1 - im) :+ re) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
