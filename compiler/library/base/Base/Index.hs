-- Types that can index arrays.

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  index bounds a = if inRange bounds a then unsafeIndex bounds a else error "Error in array index"
  unsafeIndex bounds a = index bounds a
  rangeSize bounds@(_, upper) = if inRange bounds upper then unsafeIndex bounds upper + 1 else 0

instance Ix Int where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = a - lower
  inRange (lower, upper) a = if lower <= a then a <= upper else False

instance Ix Word where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = wordToInt (a - lower)
  inRange (lower, upper) a = if lower <= a then a <= upper else False

instance Ix Integer where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = fromInteger (a - lower)
  inRange (lower, upper) a = if lower <= a then a <= upper else False

instance Ix Char where
  range (lower, upper) = [lower .. upper]
  unsafeIndex (lower, _) a = ord a - ord lower
  inRange (lower, upper) a = if lower <= a then a <= upper else False
