-- Double and Float.

instance Eq Double where
  (==) = doubleEqual
  (/=) = doubleUnequal

instance Ord Double where
  compare a b = if a < b then LT else if a == b then EQ else GT
  (<) = doubleLess
  (<=) = doubleAtMost
  a > b = b < a
  a >= b = b <= a

instance Num Double where
  (+) = doubleAdd
  (-) = doubleSub
  (*) = doubleMul
  negate = doubleNegate
  abs = doubleAbs
  signum a = if a > 0 then 1 else if a < 0 then -1 else a
  fromInteger n = if isSmall n then intToDouble (integerToInt n) else leadingBits n
  fromMachineInt = intToDouble
  -- Both halves convert exactly, so only their sum is rounded.
  fromMachineWord n = intToDouble (wordToInt n `intShiftRight` 32 `intAnd` 0xffffffff) * 4294967296
    + intToDouble (wordToInt n `intAnd` 0xffffffff)

-- GHC 9.0 converts an integer beyond Int by rounding towards zero.
leadingBits :: Integer -> Double
leadingBits n = let excess = bitLength (abs n) - 53 in encodeFloat (n `quot` powerOfTwo excess) excess

isSmall :: Integer -> Bool
isSmall n = intToInteger (integerToInt n) == n

instance Real Double where
  toRational a = case decodeFloat a of
    (digits, power)
      | power >= 0 -> (digits * powerOfTwo power) :% 1
      | otherwise -> lowestTerms digits (powerOfTwo (negate power))
  realToFrac a = fromMachineDouble a

instance Fractional Double where
  (/) = doubleDiv
  -- This is how overloaded code makes its literals. If both parts are exact, division rounds rightly.
  fromRational (n :% d)
    | n > -0x20000000000000 && n < 0x20000000000000 && d < 0x20000000000000 =
        intToDouble (integerToInt n) / intToDouble (integerToInt d)
    | otherwise = nearest 53 (-1074) n d
  fromMachineDouble a = a

instance Floating Double where
  pi = 3.141592653589793
  exp = doubleExp
  log = doubleLog
  sqrt = doubleSqrt
  sin = doubleSin
  cos = doubleCos
  tan = doubleTan
  asin = doubleAsin
  acos = doubleAcos
  atan = doubleAtan
  sinh = doubleSinh
  cosh = doubleCosh
  tanh = doubleTanh
  asinh = doubleAsinh
  acosh = doubleAcosh
  atanh = doubleAtanh
  (**) = doublePow
  log1p = doubleLog1p
  expm1 = doubleExpm1
  log1pexp a = logOfOnePlusExp a
  log1mexp a = logOfOneMinusExp a

logOfOnePlusExp, logOfOneMinusExp :: (Ord a, Floating a) => a -> a
logOfOnePlusExp a = if a <= 18 then log1p (exp a) else a + exp (negate a)
logOfOneMinusExp a = if a > negate (log 2) then log (negate (expm1 a)) else log1p (negate (exp a))

-- Below 2^62 a Double's whole part is an Int. Beyond, it has no fraction.
fitsInt :: Double -> Bool
fitsInt a = abs a < 4611686018427387904

wholeDouble :: Double -> Integer
wholeDouble a = case decodeFloat a of (digits, power) -> digits * powerOfTwo power

instance RealFrac Double where
  properFraction a
    | fitsInt a = let !n = doubleToInt a in (fromMachineInt n, if a == 0 then 0 else a - intToDouble n)
    | otherwise = (fromInteger (wholeDouble a), 0)
  truncate a = if fitsInt a then fromMachineInt (doubleToInt a) else fromInteger (wholeDouble a)
  floor a = if fitsInt a then fromMachineInt (floorToInt a) else fromInteger (wholeDouble a)
  ceiling a = if fitsInt a then fromMachineInt (negate (floorToInt (negate a))) else fromInteger (wholeDouble a)
  round a = if fitsInt a then fromMachineInt (roundToInt a) else fromInteger (wholeDouble a)

floorToInt, roundToInt :: Double -> Int
floorToInt a = let !n = doubleToInt a in if a < intToDouble n then n - 1 else n
roundToInt a
  | distance < 0.5 || (distance == 0.5 && even n) = n
  | otherwise = if a < 0 then n - 1 else n + 1
  where
    !n = doubleToInt a
    !distance = abs (a - intToDouble n)

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat a
    | biased /= 0 = (signed (fraction + 0x10000000000000), biased - 1075)
    | fraction == 0 = (0, 0)
    | otherwise = let shift = intLeadingZeros fraction - 11 in (signed (fraction `intShiftLeft` shift), -1074 - shift)
    where
      !bits = doubleToBits a
      !biased = bits `intShiftRight` 52 `intAnd` 0x7ff
      !fraction = bits `intAnd` 0xfffffffffffff
      signed n = intToInteger (if bits < 0 then negate n else n)
  encodeFloat digits power = scaled 53 (-1074) digits power
  isNaN a = a /= a
  isInfinite a = abs a > 1.7976931348623157e308
  isDenormalized a = a /= 0 && abs a < 2.2250738585072014e-308
  isNegativeZero a = doubleToBits a == minBound
  isIEEE _ = True

instance Enum Double where
  succ a = a + 1
  pred a = a - 1
  toEnum = intToDouble
  fromEnum a = truncate a
  enumFrom a = fractionsFrom a 1
  enumFromThen a b = fractionsFrom a (b - a)
  enumFromTo a end = fractionsTo a 1 end
  enumFromThenTo a b end = fractionsTo a (b - a) end

-- Multiplies by a power of two, in steps that are exact if the result is.
timesPowerOfTwo :: Double -> Int -> Double
timesPowerOfTwo a power
  | power > 1000 = timesPowerOfTwo (a * exactly 1000) (min 2000 power - 1000)
  | power < -1000 = timesPowerOfTwo (a * exactly (-1000)) (max (-2000) power + 1000)
  | otherwise = a * exactly power
  where exactly n = bitsToDouble ((n + 1023) `intShiftLeft` 52)

-- These take a format: its bits of precision, and the exponent of its least positive number.
-- They round to the nearest number in it, and a tie to even.

scaled :: Int -> Int -> Integer -> Int -> Double
scaled precision least digits power
  | digits == 0 = 0
  | size <= precision && power >= least = timesPowerOfTwo (intToDouble (integerToInt digits)) power
  | power > 1100 = fromInteger (signum digits) / 0
  | power < least - size - 2 = fromInteger (signum digits) * 0
  | power >= 0 = nearest precision least (digits * powerOfTwo power) 1
  | otherwise = nearest precision least digits (powerOfTwo (negate power))
  where size = bitLength (abs digits)

nearest :: Int -> Int -> Integer -> Integer -> Double
nearest precision least n d
  | n < 0 = negate (nearest precision least (negate n) d)
  | n == 0 = 0
  | otherwise = at (max least (bitLength n - bitLength d - precision))
  where
    at power
      | power >= 0 = divided power n (d * powerOfTwo power)
      | otherwise = divided power (n * powerOfTwo (negate power)) d
    divided power top bottom = case quotRem top bottom of
      (q, r)
        | bitLength q > precision -> at (power + 1)
        | 2 * r > bottom || (2 * r == bottom && odd q) -> timesPowerOfTwo (fromInteger (q + 1)) power
        | otherwise -> timesPowerOfTwo (fromInteger q) power

instance Eq Float where
  a == b = floatToDouble a == floatToDouble b

instance Ord Float where
  compare a b = compare (floatToDouble a) (floatToDouble b)
  a < b = floatToDouble a < floatToDouble b
  a <= b = floatToDouble a <= floatToDouble b
  a > b = b < a
  a >= b = b <= a

instance Num Float where
  (+) = singleAdd
  (-) = singleSub
  (*) = singleMul
  negate = singleNegate
  abs = singleAbs
  signum a = if a > 0 then 1 else if a < 0 then -1 else a
  fromInteger n = if isSmall n then fromMachineInt (integerToInt n) else encodeFloat n 0
  fromMachineInt n
    | n >= -0x20000000000000 && n <= 0x20000000000000 = doubleToFloat (intToDouble n)
    | otherwise = encodeFloat (intToInteger n) 0

instance Real Float where
  toRational a = toRational (floatToDouble a)
  realToFrac a = fromMachineDouble (floatToDouble a)

instance Fractional Float where
  (/) = singleDiv
  fromRational (n :% d)
    | n > -0x1000000 && n < 0x1000000 && d < 0x1000000 = fromMachineInt (integerToInt n) / fromMachineInt (integerToInt d)
    | otherwise = doubleToFloat (nearest 24 (-149) n d)
  fromMachineDouble = doubleToFloat

instance Floating Float where
  pi = 3.141592653589793
  sqrt = singleSqrt
  exp = singleExp
  log = singleLog
  sin = singleSin
  cos = singleCos
  tan = singleTan
  asin = singleAsin
  acos = singleAcos
  atan = singleAtan
  sinh = singleSinh
  cosh = singleCosh
  tanh = singleTanh
  asinh = singleAsinh
  acosh = singleAcosh
  atanh = singleAtanh
  log1p = singleLog1p
  expm1 = singleExpm1
  (**) = singlePow
  log1pexp a = logOfOnePlusExp a
  log1mexp a = logOfOneMinusExp a

instance RealFrac Float where
  properFraction a = case properFraction (floatToDouble a) of (whole, fraction) -> (whole, doubleToFloat fraction)
  truncate a = truncate (floatToDouble a)
  floor a = floor (floatToDouble a)
  ceiling a = ceiling (floatToDouble a)
  round a = round (floatToDouble a)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat a = case decodeFloat (floatToDouble a) of
    (0, _) -> (0, 0)
    (digits, power) -> (digits `quot` 0x20000000, min 105 (power + 29))
  encodeFloat digits power = doubleToFloat (scaled 24 (-149) digits power)
  isNaN a = a /= a
  isInfinite a = isInfinite (floatToDouble a)
  isDenormalized a = a /= 0 && abs a < 1.17549435e-38
  isNegativeZero a = isNegativeZero (floatToDouble a)
  isIEEE _ = True

instance Enum Float where
  succ a = a + 1
  pred a = a - 1
  toEnum n = fromMachineInt n
  fromEnum a = truncate a
  enumFrom a = fractionsFrom a 1
  enumFromThen a b = fractionsFrom a (b - a)
  enumFromTo a end = fractionsTo a 1 end
  enumFromThenTo a b end = fractionsTo a (b - a) end

-- The fewest digits that tell a positive number from its neighbours, and an exponent: the number
-- is 0.d1d2... times the base to that power. This is Steele and White's free-format method.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base a
  | a == 0 = ([0], 0)
  | otherwise = case decodeFloat a of
      (digits, power) -> shortestDigits base (floatDigits a) (fst (floatRange a) - floatDigits a) digits power

shortestDigits :: Integer -> Int -> Int -> Integer -> Int -> ([Int], Int)
shortestDigits base precision least digits power
  | power < least = shortestDigits base precision least (digits `quot` powerOfTwo (least - power)) least
  | otherwise = settle estimate
  where
    -- The number is value / scale, and the midpoints to its neighbours are `above` and `below` off.
    unit = powerOfTwo (max 0 power)
    scale = 4 * powerOfTwo (max 0 (negate power))
    value = 4 * digits * unit
    above = 2 * unit
    below = if power > least && digits == powerOfTwo (precision - 1) then unit else above
    estimate = floorToInt (intToDouble (bitLength digits + power - 1) * log 2 / log (fromInteger base))
    settle :: Int -> ([Int], Int)
    settle place
      | (value + above) * up <= scale * down = (generate (scale * down) (value * up) (above * up) (below * up), place)
      | otherwise = settle (place + 1)
      where
        up = base ^ max 0 (negate place)
        down = base ^ max 0 place
    generate whole rest high low
      | not roundDown && not roundUp = digit : generate whole left (high * base) (low * base)
      | roundDown && (not roundUp || 2 * left < whole) = [digit]
      | otherwise = [digit + 1]
      where
        (leading, left) = quotRem (rest * base) whole
        digit = integerToInt leading
        roundDown = left < low * base
        roundUp = left + high * base > whole
