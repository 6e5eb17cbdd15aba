-- Equality, order and bounds.

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  a == b = if a /= b then False else True
  a /= b = if a == b then False else True

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare a b
    | a == b = EQ
    | a <= b = LT
    | otherwise = GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b

class Bounded a where
  minBound, maxBound :: a

deriving instance Eq Bool
deriving instance Ord Bool
deriving instance Show Bool
deriving instance Read Bool
deriving instance Enum Bool
deriving instance Bounded Bool
deriving instance Ix Bool

instance Eq a => Eq [a] where
  [] == [] = True
  (a : as) == (b : bs) = if a == b then as == bs else False
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (a : as) (b : bs) = case compare a b of
    LT -> LT
    EQ -> compare as bs
    GT -> GT
