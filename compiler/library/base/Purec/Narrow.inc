-- The instances of NARROW, an integer type of BITS bits, called NAME. It is an Int that is kept within its range,
-- and has a sign if SIGNED is 1.

instance Narrow NARROW where
  widen (NARROW n) = n
#if SIGNED
  narrow n = NARROW (n `intShiftLeft` (64 - BITS) `intShiftRight` (64 - BITS))

instance Bounded NARROW where
  minBound = NARROW (intShiftLeft (-1) (BITS - 1))
  maxBound = NARROW (intShiftLeft 1 (BITS - 1) - 1)
#else
  narrow n = NARROW (lowBits BITS n)

instance Bounded NARROW where
  minBound = NARROW 0
  maxBound = NARROW (intShiftLeft 1 BITS - 1)
#endif

instance Num NARROW where
  a + b = narrow (widen a + widen b)
  a - b = narrow (widen a - widen b)
  a * b = narrow (widen a * widen b)
  abs a = narrow (abs (widen a))
  signum a = NARROW (signum (widen a))
  fromInteger n = narrow (integerToInt n)
  fromMachineInt n = narrow n
  fromMachineWord n = narrow (wordToInt n)

instance Integral NARROW where
#if SIGNED
  quot a b = if b == -1 && a == minBound then overflow else NARROW (widen a `quot` widen b)
  div a b = if b == -1 && a == minBound then overflow else NARROW (widen a `div` widen b)
  mod a b = NARROW (widen a `mod` widen b)
#else
  quot a b = NARROW (widen a `quot` widen b)
  div a b = quot a b
  mod a b = rem a b
#endif
  rem a b = NARROW (widen a `rem` widen b)
  quotRem a b = (quot a b, rem a b)
  divMod a b = (div a b, mod a b)
  toInteger a = intToInteger (widen a)
  fromIntegral a = fromMachineInt (widen a)

instance Enum NARROW where
  succ a = if a == maxBound then stepBeyond "succ" NAME "maxBound" else NARROW (widen a + 1)
  pred a = if a == minBound then stepBeyond "pred" NAME "minBound" else NARROW (widen a - 1)
  toEnum n = fitting NAME n
  fromEnum a = widen a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)
  enumFromTo a end = map NARROW [widen a .. widen end]
  enumFromThenTo a b end = map NARROW [widen a, widen b .. widen end]

instance Ix NARROW where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = widen a - widen lower
  inRange (lower, upper) a = lower <= a && a <= upper

instance Show NARROW where
  showsPrec precedence a = showsPrec precedence (widen a)

instance Read NARROW where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Bits NARROW where
  a .&. b = NARROW (widen a .&. widen b)
  a .|. b = NARROW (widen a .|. widen b)
  xor a b = NARROW (xor (widen a) (widen b))
  complement a = narrow (complement (widen a))
  shiftL a by = narrow (shiftL (widen a) by)
  shiftR a by = NARROW (shiftR (widen a) by)
  unsafeShiftL a by = narrow (unsafeShiftL (widen a) by)
  unsafeShiftR a by = NARROW (unsafeShiftR (widen a) by)
  rotate a by = narrow (rotateWithin BITS (widen a) by)
  bit position = narrow (bit position)
  testBit a position = position < BITS && testBit (widen a) position
  popCount a = popCount (lowBits BITS (widen a))
  zeroBits = NARROW 0
  bitSizeMaybe _ = Just BITS
  isSigned _ = SIGNED == (1 :: Int)

instance FiniteBits NARROW where
  finiteBitSize _ = BITS
  countLeadingZeros a = countLeadingZeros (lowBits BITS (widen a)) - (64 - BITS)
  countTrailingZeros a = min BITS (countTrailingZeros (widen a))

#undef NARROW
#undef NAME
#undef BITS
