-- Enumerations, the numeric classes, and ratios.

infixr 8 ^, ^^, **
infixl 7 *, /, %, :%, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum [fromEnum a ..]
  enumFromThen a b = map toEnum [fromEnum a, fromEnum b ..]
  enumFromTo a end = map toEnum [fromEnum a .. fromEnum end]
  enumFromThenTo a b end = map toEnum [fromEnum a, fromEnum b .. fromEnum end]

-- The methods after a blank line in these classes are not exported as methods. They let conversions
-- between machine numbers avoid Integer and Rational, and let Integer use GMP's gcd.

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  a - b = a + negate b
  negate a = 0 - a

  fromMachineInt :: Int -> a
  fromMachineWord :: Word -> a
  fromMachineInt n = fromInteger (intToInteger n)
  fromMachineWord n = fromInteger (wordToInteger n)

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

  realToFrac :: Fractional b => a -> b
  realToFrac a = fromRational (toRational a)

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot a b = fst (quotRem a b)
  rem a b = snd (quotRem a b)
  div a b = fst (divMod a b)
  mod a b = snd (divMod a b)
  divMod a b = if signum r == negate (signum b) then (q - 1, r + b) else truncated
    where truncated@(q, r) = quotRem a b

  fromIntegral :: Num b => a -> b
  even, odd :: a -> Bool
  gcd :: a -> a -> a
  fromIntegral a = fromInteger (toInteger a)
  even a = a `rem` 2 == 0
  odd a = not (even a)
  gcd a b = euclid (abs a) (abs b)
    where euclid x y = if y == 0 then x else euclid y (x `rem` y)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  a / b = a * recip b
  recip a = 1 / a

  fromMachineDouble :: Double -> a
  fromMachineDouble x = fromRational (toRational x)

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  a ** b = exp (log a * b)
  logBase base a = log a / log base
  sqrt a = a ** 0.5
  tan a = sin a / cos a
  tanh a = sinh a / cosh a
  log1p a = log (1 + a)
  expm1 a = exp a - 1
  log1pexp a = log1p (exp a)
  log1mexp a = log1p (negate (exp a))

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  round a = case compare (abs fraction) 0.5 of
      LT -> whole
      EQ -> if even whole then whole else away
      GT -> away
    where
      (whole, fraction) = properFraction a
      away = if fraction < 0 then whole - 1 else whole + 1
  ceiling a = case properFraction a of (whole, fraction) -> if fraction > 0 then whole + 1 else whole
  floor a = case properFraction a of (whole, fraction) -> if fraction < 0 then whole - 1 else whole

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent a = case decodeFloat a of (digits, power) -> if digits == 0 then 0 else power + floatDigits a
  significand a = encodeFloat (fst (decodeFloat a)) (negate (floatDigits a))
  scaleFloat by a
    | by == 0 || a == 0 || isNaN a || isInfinite a = a
    | otherwise = case decodeFloat a of (digits, power) -> encodeFloat digits (power + max (-100000) (min 100000 by))
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

subtract :: Num a => a -> a -> a
subtract a b = b - a

lcm :: Integral a => a -> a -> a
lcm a b = if b == 0 || a == 0 then 0 else abs (a `quot` gcd a b * b)

-- This is small, so that it is inlined and a square is one multiplication.
(^), raised :: (Num a, Integral n) => a -> n -> a
base ^ power = if power == 2 then base * base else raised base power
raised base power
  | power > 0 = lowest base power
  | power == 0 = 1
  | otherwise = error "Negative exponent"
  where
    -- Squares up to the lowest set bit, so that nothing is multiplied by 1.
    lowest x n
      | even n = lowest (x * x) (n `quot` 2)
      | n == 1 = x
      | otherwise = higher (x * x) (n `quot` 2) x
    higher x n done
      | even n = higher (x * x) (n `quot` 2) done
      | n == 1 = x * done
      | otherwise = higher (x * x) (n `quot` 2) (x * done)

(^^) :: (Fractional a, Integral n) => a -> n -> a
base ^^ power = if power >= 0 then base ^ power else recip (base ^ negate power)

-- Ranges of fractions multiply the step, so that errors do not add up, and end half a step late.
fractionsFrom :: Fractional a => a -> a -> [a]
fractionsFrom start step = at 0
  where at count = let !next = start + count * step in next : at (count + 1)

fractionsTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsTo start step end
  | step >= 0 = takeWhile (<= end + step / 2) (fractionsFrom start step)
  | otherwise = takeWhile (>= end + step / 2) (fractionsFrom start step)

-- In lowest terms, with a positive denominator.
data Ratio a = !a :% !a deriving Eq

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d = lowestTerms (n * signum d) (abs d)

lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = failWith zeroDenominatorMessage
  | otherwise = let common = gcd n d in (n `quot` common) :% (d `quot` common)

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b)
    | a == 0 = failWith zeroDenominatorMessage
    | a < 0 = negate b :% negate a
    | otherwise = b :% a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = let (q, r) = quotRem a b in (fromIntegral q, r :% b)

instance Integral a => Enum (Ratio a) where
  succ a = a + 1
  pred a = a - 1
  toEnum n = fromMachineInt n :% 1
  fromEnum a = fromInteger (truncate a)
  enumFrom a = fractionsFrom a 1
  enumFromThen a b = fractionsFrom a (b - a)
  enumFromTo a end = fractionsTo a 1 end
  enumFromThenTo a b end = fractionsTo a (b - a) end
