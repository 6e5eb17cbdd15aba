-- Immutable arrays of lazy values, and the arithmetic of bounds that all arrays share.
module Purec.Array where

import Purec.Base
import Purec.Cells
import Purec.NFData

infixl 9 !, //

-- The bounds, the number of elements, and the elements.
type role Array nominal representational
data Array i e = Array !i !i !Int !(FrozenCells e)

sizeOf :: Ix i => (i, i) -> Int
sizeOf limits = let !size = rangeSize limits in if size < 0 then error "Negative range size" else size

-- Performs an action on each number below a count, in order.
upTo :: Int -> (Int -> ST s ()) -> ST s ()
upTo count action = from 0
  where from !position = if position < count then action position >> from (position + 1) else return ()

-- Performs an action on each element of a list and its position, as far as a count.
numbered :: Int -> (Int -> e -> ST s ()) -> [e] -> ST s ()
numbered count action list = from 0 list
  where
    from !position rest
      | position < count, e : es <- rest = action position e >> from (position + 1) es
      | otherwise = return ()

-- The values of a function at each number below a count.
tabulate :: Int -> (Int -> e) -> [e]
tabulate count element = from 0
  where from !position = if position < count then element position : from (position + 1) else []

missing :: e
missing = error "(Array.!): undefined array element"

-- An array whose cells start with one value, and are then filled by an action.
create :: Ix i => (i, i) -> e -> (Int -> Cells s e -> ST s ()) -> Array i e
create (lower, upper) initial fill = region $ do
  let !size = sizeOf (lower, upper)
  cells <- newCells size initial
  fill size cells
  frozen <- freezeCells cells
  return $! Array lower upper size frozen

copyCells :: Int -> FrozenCells e -> Cells s e -> ST s ()
copyCells size from to = upTo size (\position -> peekCell from position >>= writeCell to position)

-- A copy of an array, changed by an action.
changed :: Ix i => Array i e -> (Cells s e -> ST s ()) -> Array i e
changed (Array lower upper _ old) change =
  create (lower, upper) missing (\size cells -> copyCells size old cells >> change cells)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = create limits missing (\_ cells -> assign limits pairs cells)

assign :: Ix i => (i, i) -> [(i, e)] -> Cells s e -> ST s ()
assign limits pairs cells = mapM_ (\(i, e) -> writeCell cells (index limits i) e) pairs

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits list = create limits missing (\size cells -> numbered size (writeCell cells) list)

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine initial limits pairs = create limits initial (\_ cells -> accumulate combine limits pairs cells)

accumulate :: Ix i => (e -> a -> e) -> (i, i) -> [(i, a)] -> Cells s e -> ST s ()
accumulate combine limits pairs cells = mapM_ add pairs
  where
    add (i, a) = do
      let !position = index limits i
      old <- readCell cells position
      let !new = combine old a
      writeCell cells position new

(!) :: Ix i => Array i e -> i -> e
Array lower upper _ cells ! i = cellAt cells (index (lower, upper) i)

bounds :: Array i e -> (i, i)
bounds (Array lower upper _ _) = (lower, upper)

indices :: Ix i => Array i e -> [i]
indices table = range (bounds table)

elems :: Array i e -> [e]
elems (Array _ _ size cells) = tabulate size (cellAt cells)

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
table // pairs = changed table (assign (bounds table) pairs)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine table pairs = changed table (accumulate combine (bounds table) pairs)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits source table = listArray limits [table ! source i | i <- range limits]

-- An array with the bounds of another.
refilled :: Array i a -> [e] -> Array i e
refilled (Array lower upper size _) list = region $ do
  cells <- newCells size missing
  numbered size (writeCell cells) list
  frozen <- freezeCells cells
  return $! Array lower upper size frozen

instance Functor (Array i) where
  fmap f table = refilled table (map f (elems table))

instance Foldable (Array i) where
  foldr f z table = foldr f z (elems table)
  toList table = elems table
  length (Array _ _ size _) = size
  null table = length table == 0

instance Ix i => Traversable (Array i) where
  traverse f table = fmap (refilled table) (traverse f (elems table))

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = if null a then null b else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table = showsArray precedence (bounds table) (assocs table)

showsArray :: (Show i, Show e) => Int -> (i, i) -> [(i, e)] -> ShowS
showsArray precedence limits pairs =
  showParen (precedence > 9) (showString "array " . showsPrec 11 limits . showChar ' ' . showsPrec 11 pairs)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec precedence text = readsArray array precedence text

readsArray :: (Read i, Read e) => ((i, i) -> [(i, e)] -> a) -> Int -> ReadS a
readsArray build precedence = readParen (precedence > 9) $ \text ->
  [ (build limits pairs, rest)
  | named <- expectLexeme "array" text, (limits, after) <- readsPrec 11 named, (pairs, rest) <- readsPrec 11 after ]

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf table@(Array lower upper _ _) = rnf lower `seq` rnf upper `seq` foldr (seq . rnf) () table
