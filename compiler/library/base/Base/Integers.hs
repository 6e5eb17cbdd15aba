-- Int, Word and Integer.

instance Eq Int where
  (==) = intEqual
  (/=) = intUnequal

instance Ord Int where
  compare a b = if a < b then LT else if a == b then EQ else GT
  (<) = intLess
  (<=) = intAtMost
  (>) = intGreater
  (>=) = intAtLeast

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Num Int where
  (+) = intAdd
  (-) = intSub
  (*) = intMul
  abs a = if a < 0 then 0 - a else a
  signum a = if a < 0 then -1 else if a == 0 then 0 else 1
  fromInteger = integerToInt
  fromMachineInt a = a
  fromMachineWord = wordToInt

instance Real Int where
  toRational a = intToInteger a :% 1
  realToFrac a = fromMachineInt a

instance Integral Int where
  quot = intQuot
  rem = intRem
  div = intDiv
  mod = intMod
  quotRem a b = let { !q = a `quot` b; !r = a - q * b } in (q, r)
  divMod a b = let { !q = a `div` b; !r = a - q * b } in (q, r)
  toInteger = intToInteger
  fromIntegral a = fromMachineInt a
  even a = a `intAnd` 1 == 0
  odd a = a `intAnd` 1 /= 0

instance Enum Int where
  succ a = if a == maxBound then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else a + 1
  pred a = if a == minBound then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else a - 1
  toEnum a = a
  fromEnum a = a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)
  enumFromTo a end = intsBy a 1 (countOf (end - a) (lessMask end a))
  enumFromThenTo a b end = intsBy a (b - a) (risingCount (a `intXor` falls) (b `intXor` falls) (end `intXor` falls))
    -- Flipping every bit makes a falling range a rising one.
    where !falls = lessMask b a

-- Every range is one call of this loop, with no branch before it, so that it can fuse with its
-- consumer. Counting the elements avoids a comparison after a step that could overflow.
intsBy :: Int -> Int -> Int -> [Int]
intsBy !a !step !count = if count == 0 then [] else a : intsBy (a + step) step (count - 1)

-- All ones if a < b, and otherwise 0: the sign of the difference, corrected for overflow.
lessMask :: Int -> Int -> Int
lessMask a b = ((a - b) `intXor` ((a `intXor` b) `intAnd` ((a - b) `intXor` a))) `intShiftRight` 63

-- One more than an unsigned number of steps, or 0 under a mask of ones. It stops at 2^63, which no
-- program can tell from more.
countOf :: Int -> Int -> Int
countOf steps none = ((steps `intOr` (steps `intShiftRight` 63)) `intAnd` maxBound + 1) `intAnd` (none `intXor` (-1))

risingCount :: Int -> Int -> Int -> Int
risingCount a b end = countOf (wordToInt (intToWord (end - a) `wordQuot` intToWord (b - a - still)) `intOr` still) (lessMask end a)
  -- All ones if the step is 0, when the range has no end.
  where !still = lessMask a b `intXor` (-1)

instance Eq Word where
  (==) = wordEqual

instance Ord Word where
  compare a b = if a < b then LT else if a == b then EQ else GT
  (<) = wordLess
  (<=) = wordAtMost
  a > b = b < a
  a >= b = b <= a

instance Bounded Word where
  minBound = 0
  maxBound = 18446744073709551615

instance Num Word where
  (+) = wordAdd
  (-) = wordSub
  (*) = wordMul
  abs a = a
  signum a = if a == 0 then 0 else 1
  fromInteger = integerToWord
  fromMachineInt = intToWord
  fromMachineWord a = a

instance Real Word where
  toRational a = wordToInteger a :% 1

instance Integral Word where
  quot = wordQuot
  rem = wordRem
  div = wordQuot
  mod = wordRem
  quotRem a b = let { !q = a `quot` b; !r = a - q * b } in (q, r)
  divMod a b = quotRem a b
  toInteger = wordToInteger
  fromIntegral a = fromMachineWord a
  even a = even (wordToInt a)

instance Enum Word where
  succ a = if a == maxBound then error "Enum.succ{Word}: tried to take `succ' of maxBound" else a + 1
  pred a = if a == minBound then error "Enum.pred{Word}: tried to take `pred' of minBound" else a - 1
  toEnum n = if n < 0 then error "Prelude.Enum.Word.toEnum: bad argument" else intToWord n
  fromEnum a = if wordToInt a < 0 then error "Prelude.Enum.Word.fromEnum: bad argument" else wordToInt a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)
  enumFromTo a end = if a > end then [] else map intToWord (intsBy (wordToInt a) 1 (countOf (wordToInt (end - a)) 0))
  enumFromThenTo a b end = map fromInteger [toInteger a, toInteger b .. toInteger end]

instance Eq Integer where
  (==) = integerEqual
  (/=) = integerUnequal

instance Ord Integer where
  compare a b = if a < b then LT else if a == b then EQ else GT
  (<) = integerLess
  (<=) = integerAtMost
  (>) = integerGreater
  (>=) = integerAtLeast

instance Num Integer where
  (+) = integerAdd
  (-) = integerSub
  (*) = integerMul
  abs a = if a < 0 then 0 - a else a
  signum a = if a < 0 then -1 else if a == 0 then 0 else 1
  fromInteger a = a
  fromMachineInt = intToInteger

instance Real Integer where
  toRational a = a :% 1

divideByZero :: a
divideByZero = failWith divideByZeroMessage

instance Integral Integer where
  quot a b = if b == 0 then divideByZero else integerQuot a b
  rem a b = if b == 0 then divideByZero else integerRem a b
  div a b = if b == 0 then divideByZero else integerDiv a b
  mod a b = if b == 0 then divideByZero else integerMod a b
  quotRem a b = let { !q = a `quot` b; !r = a - q * b } in (q, r)
  divMod a b = let { !q = a `div` b; !r = a - q * b } in (q, r)
  toInteger a = a
  even a = even (integerToInt a)
  gcd = integerGcd

instance Enum Integer where
  succ a = a + 1
  pred a = a - 1
  toEnum = intToInteger
  fromEnum = integerToInt
  enumFrom !a = a : enumFrom (a + 1)
  enumFromThen a b = by (b - a) a
    where by !step !n = n : by step (n + step)
  enumFromTo a end = if a > end then [] else a : enumFromTo (a + 1) end
  enumFromThenTo a b end = if b >= a then up a else down a
    where
      !step = b - a
      up n = if n > end then [] else n : up (n + step)
      down n = if n < end then [] else n : down (n + step)

-- Two to a power that is not negative.
powerOfTwo :: Int -> Integer
powerOfTwo n = integerShiftLeft 1 n
