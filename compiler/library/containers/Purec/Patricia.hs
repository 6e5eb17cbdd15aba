-- Big-endian Patricia trees (Okasaki and Gill, "Fast Mergeable Integer Maps"), which IntMap and IntSet are made of.
--
-- A branch spans an aligned range of keys whose size is a power of two, and holds the range's middle: smaller keys are on
-- the left. The lowest set bit of the middle is half the range's size. The range of all keys has the middle 0, so negative
-- keys come first without a special case. No branch has an empty side.
module Purec.Patricia where

import Prelude hiding (lookup, null)
import Purec.Base (Applicative (..), intAnd, intLeadingZeros, intShiftLeft, intToWord, intXor)

type Key = Int

data IntMap a = Branch !Key !(IntMap a) !(IntMap a) | Tip !Key a | Nil

-- Half the size of the range that has this middle.
half :: Key -> Word
half middle = let !biased = middle `intXor` minBound in intToWord (biased `intAnd` negate biased)

covers :: Key -> Key -> Bool
covers middle k = let !biased = middle `intXor` minBound in (k `intXor` middle) `intAnd` (biased `intXor` negate biased) == 0

lowest, highest :: Key -> Key
lowest middle = middle - fromIntegral (half middle)
highest middle = middle + (fromIntegral (half middle) - 1)

-- The middle of the least range that has two different keys.
between :: Key -> Key -> Key
between j k = max j k `intAnd` ((-1) `intShiftLeft` (63 - intLeadingZeros (j `intXor` k)))

-- Joins two inhabited trees whose ranges are apart, given a key from each range.
link :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
link j first k second = if j < k then Branch (between j k) first second else Branch (between j k) second first

-- A branch whose sides may be empty.
branch :: Key -> IntMap a -> IntMap a -> IntMap a
branch !_ Nil !right = right
branch _ left Nil = left
branch middle left right = Branch middle left right

tip :: Key -> Maybe a -> IntMap a
tip k entry = maybe Nil (Tip k) entry

empty :: IntMap a
empty = Nil

null :: IntMap a -> Bool
null Nil = True
null _ = False

lookup :: Key -> IntMap a -> Maybe a
lookup !wanted (Branch middle left right) = lookup wanted (if wanted < middle then left else right)
lookup wanted (Tip k a) | k == wanted = Just a
lookup _ _ = Nothing

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback !wanted (Branch middle left right) = findWithDefault fallback wanted (if wanted < middle then left else right)
findWithDefault _ wanted (Tip k a) | k == wanted = a
findWithDefault fallback _ _ = fallback

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ left _) = lookupMin left
lookupMin (Tip k a) = Just (k, a)
lookupMin Nil = Nothing
lookupMax (Branch _ _ right) = lookupMax right
lookupMax (Tip k a) = Just (k, a)
lookupMax Nil = Nothing

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT limit table = if limit == minBound then Nothing else lookupLE (limit - 1) table
lookupGT limit table = if limit == maxBound then Nothing else lookupGE (limit + 1) table
lookupLE !limit table = descend Nil table
  where
    descend !below (Branch middle left right) = if limit < middle then descend below left else descend left right
    descend _ (Tip k a) | k <= limit = Just (k, a)
    descend below _ = lookupMax below
lookupGE !limit table = descend Nil table
  where
    descend !above (Branch middle left right) = if limit < middle then descend right left else descend above right
    descend _ (Tip k a) | k >= limit = Just (k, a)
    descend above _ = lookupMin above

-- The lazy `insert`.
place :: Key -> a -> IntMap a -> IntMap a
place !new b table = case table of
  Branch middle left right
    | not (covers middle new) -> link new (Tip new b) middle table
    | new < middle -> Branch middle (place new b left) right
    | otherwise -> Branch middle left (place new b right)
  Tip k _ | k /= new -> link new (Tip new b) k table
  _ -> Tip new b

delete :: Key -> IntMap a -> IntMap a
delete !unwanted table = case table of
  Branch middle left right
    | not (covers middle unwanted) -> table
    | unwanted < middle -> branch middle (delete unwanted left) right
    | otherwise -> branch middle left (delete unwanted right)
  Tip k _ | k == unwanted -> Nil
  _ -> table

-- The lazy `alter`.
revise :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
revise f !wanted table = case table of
  Branch middle left right
    | not (covers middle wanted) -> beside middle
    | wanted < middle -> branch middle (revise f wanted left) right
    | otherwise -> branch middle left (revise f wanted right)
  Tip k a -> if k == wanted then tip k (f (Just a)) else beside k
  Nil -> tip wanted (f Nothing)
  where beside other = maybe table (\a -> link wanted (Tip wanted a) other table) (f Nothing)

reviseMin, reviseMax :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
reviseMin f (Branch middle left right) = branch middle (reviseMin f left) right
reviseMin f (Tip k a) = tip k (f k a)
reviseMin _ Nil = Nil
reviseMax f (Branch middle left right) = branch middle left (reviseMax f right)
reviseMax f (Tip k a) = tip k (f k a)
reviseMax _ Nil = Nil

data Split a = Split !(IntMap a) !(Maybe a) !(IntMap a)

divide :: Key -> IntMap a -> Split a
divide !pivot table = case table of
  Branch middle left right
    | pivot < middle -> case divide pivot left of Split below found above -> Split below found (branch middle above right)
    | otherwise -> case divide pivot right of Split below found above -> Split (branch middle left below) found above
  Tip k a
    | k == pivot -> Split Nil (Just a) Nil
    | k < pivot -> Split table Nothing Nil
  _ -> Split Nil Nothing table

-- Two inhabited trees, which are not tips of one key, as the two sides of the least range that spans both.
data Aligned a b = Aligned !Key !(IntMap a) !(IntMap b) !(IntMap a) !(IntMap b)

align :: IntMap a -> IntMap b -> Aligned a b
align first second
  | Branch middle left right <- first, half middle >= reach second, covers middle k = case second of
      Branch other lower upper | other == middle -> Aligned middle left lower right upper
      _ -> if k < middle then Aligned middle left second right Nil else Aligned middle left Nil right second
  | Branch middle left right <- second, half middle > reach first, covers middle j =
      if j < middle then Aligned middle first left Nil right else Aligned middle Nil left first right
  | j < k = Aligned (between j k) first Nil Nil second
  | otherwise = Aligned (between j k) Nil second first Nil
  where
    !j = within first
    !k = within second

-- A key in a tree's range, and half the size of that range.
within :: IntMap a -> Key
within (Branch middle _ _) = middle
within (Tip k _) = k
within Nil = 0

reach :: IntMap a -> Word
reach (Branch middle _ _) = half middle
reach _ = 0

-- Every operation on two trees. It takes what to do with a key that both have, and with the whole
-- subtrees that only the first or only the second has.
combine :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
combine _ _ onlySecond Nil second = onlySecond second
combine _ onlyFirst _ first Nil = onlyFirst first
combine both _ _ (Tip j a) (Tip k b) | j == k = tip k (both k a b)
combine both onlyFirst onlySecond first second = case align first second of
  Aligned middle left lower right upper ->
    branch middle (combine both onlyFirst onlySecond left lower) (combine both onlyFirst onlySecond right upper)

sift :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
sift f (Branch middle left right) = branch middle (sift f left) (sift f right)
sift f (Tip k a) = tip k (f k a)
sift _ Nil = Nil

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f z (Branch _ left right) = foldrWithKey f (foldrWithKey f z right) left
foldrWithKey f z (Tip k a) = f k a z
foldrWithKey _ z Nil = z
foldrWithKey' f !z (Branch _ left right) = foldrWithKey' f (foldrWithKey' f z right) left
foldrWithKey' f z (Tip k a) = f k a z
foldrWithKey' _ z Nil = z

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f z (Branch _ left right) = foldlWithKey f (foldlWithKey f z left) right
foldlWithKey f z (Tip k a) = f z k a
foldlWithKey _ z Nil = z
foldlWithKey' f !z (Branch _ left right) = foldlWithKey' f (foldlWithKey' f z left) right
foldlWithKey' f z (Tip k a) = f z k a
foldlWithKey' _ z Nil = z

walk :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
walk f (Branch middle left right) = liftA2 (Branch middle) (walk f left) (walk f right)
walk f (Tip k a) = fmap (Tip k) (f k a)
walk _ Nil = pure Nil

-- The branches whose right sides are still being built, innermost first.
data Open a = Open !Key !(IntMap a) !(Open a) | Closed

-- A tree of entries whose keys rise strictly, in linear time.
fromSorted :: [(Key, a)] -> IntMap a
fromSorted [] = Nil
fromSorted ((least, value) : entries) = add Closed least (Tip least value) entries
  where
    add !open !_ !latest [] = close open latest
    add open previous latest ((k, a) : rest) = add (opened (between previous k) open latest) k (Tip k a) rest
    opened !new (Open middle left outer) latest | half middle < half new = opened new outer (Branch middle left latest)
    opened new open latest = Open new latest open
    close Closed latest = latest
    close (Open middle left outer) latest = close outer (Branch middle left latest)

-- A set of keys has one tree, so equal maps have equal shapes.
instance Eq a => Eq (IntMap a) where
  Branch middle left right == Branch other lower upper = middle == other && left == lower && right == upper
  Tip j a == Tip k b = j == k && a == b
  first == second = null first && null second

instance Functor IntMap where
  fmap f (Branch middle left right) = Branch middle (fmap f left) (fmap f right)
  fmap f (Tip k a) = Tip k (f a)
  fmap _ Nil = Nil
