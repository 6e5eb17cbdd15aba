-- Unboxed immutable arrays, the class over both immutable sorts, and the ways to and from mutable ones.
module Purec.Immutable where

import Purec.Array (Array (..), missing, numbered, readsArray, showsArray, sizeOf, tabulate)
import qualified Purec.Array as Boxed
import Purec.Base
import Purec.Cells
import Purec.Mutable
import Purec.Unboxed

infixl 9 !, //

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeAt :: Ix i => a i e -> Int -> e
  -- These take positions from 0.
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeAccum :: Ix i => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
  unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
  unsafeReplace table pairs = unsafeAccum (\_ new -> new) table pairs
  unsafeAccum combine table pairs = listArray (bounds table) (Boxed.elems (Boxed.accum combine (byPosition (bounds table) (elems table)) pairs))
  unsafeAccumArray combine initial limits pairs = unsafeAccum combine (listArray limits (repeat initial)) pairs

  -- These are exported as plain functions. As methods, each representation has its own loops.
  (!) :: Ix i => a i e -> i -> e
  array :: Ix i => (i, i) -> [(i, e)] -> a i e
  listArray :: Ix i => (i, i) -> [e] -> a i e
  accumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
  (//) :: Ix i => a i e -> [(i, e)] -> a i e
  accum :: Ix i => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
  elems :: Ix i => a i e -> [e]
  table ! i = unsafeAt table (index (bounds table) i)
  array limits pairs = unsafeArray limits (positioned limits pairs)
  listArray limits list = unsafeArray limits (zip [0 .. sizeOf limits - 1] list)
  accumArray combine initial limits pairs = unsafeAccumArray combine initial limits (positioned limits pairs)
  table // pairs = unsafeReplace table (positioned (bounds table) pairs)
  accum combine table pairs = unsafeAccum combine table (positioned (bounds table) pairs)
  elems table = tabulate (numElements table) (unsafeAt table)

  stored :: a i e -> Stored i e
  fromStored :: Stored i e -> Maybe (a i e)
  stored _ = StoredElsewhere
  fromStored _ = Nothing

positioned :: Ix i => (i, i) -> [(i, e)] -> [(Int, e)]
positioned limits pairs = [(index limits i, e) | (i, e) <- pairs]

byPosition :: Ix i => (i, i) -> [e] -> Array Int e
byPosition limits list = Boxed.listArray (0, sizeOf limits - 1) list

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = sizeOf limits

safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits size i
  | position >= 0 && position < size = position
  | otherwise = error ("Error in array index; " ++ show position ++ " not in range [0.." ++ show size ++ ")")
  where position = index limits i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = range (bounds table)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

amap :: (IArray a e, IArray a f, Ix i) => (e -> f) -> a i e -> a i f
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits source table = listArray limits [table ! source i | i <- range limits]

instance IArray Array e where
  bounds table = Boxed.bounds table
  numElements table = length table
  unsafeAt (Array _ _ _ cells) position = cellAt cells position
  table ! i = table Boxed.! i
  array limits pairs = Boxed.array limits pairs
  listArray limits list = Boxed.listArray limits list
  accumArray combine initial limits pairs = Boxed.accumArray combine initial limits pairs
  table // pairs = table Boxed.// pairs
  accum combine table pairs = Boxed.accum combine table pairs
  elems table = Boxed.elems table
  unsafeArray limits pairs = Boxed.create limits missing (\_ cells -> mapM_ (uncurry (writeCell cells)) pairs)
  stored table = StoredBoxed table
  fromStored (StoredBoxed table) = Just table
  fromStored _ = Nothing

instance Unboxed e => IArray UArray e where
  bounds (UArray lower upper _ _) = (lower, upper)
  numElements (UArray _ _ size _) = size
  unsafeAt (UArray _ _ _ cells) position = rawAt cells position
  UArray lower upper _ cells ! i = rawAt cells (index (lower, upper) i)
  array limits pairs = finishUnboxed (zeroed missing limits >>= assign pairs)
  listArray limits list = finishUnboxed $ zeroed missing limits >>= \table@(STUArray _ _ size cells) ->
    numbered size (writeRaw cells) list >> return table
  accumArray combine initial limits pairs = finishUnboxed (newArray limits initial >>= accumulate combine pairs)
  table // pairs = finishUnboxed (copyRaw missing table >>= assign pairs)
  accum combine table pairs = finishUnboxed (copyRaw missing table >>= accumulate combine pairs)
  elems (UArray _ _ size cells) = from 0
    where from !position = if position < size then let !e = rawAt cells position in e : from (position + 1) else []
  unsafeArray limits pairs = finishUnboxed (zeroed missing limits >>= \table -> table <$ mapM_ (uncurry (unsafeWrite table)) pairs)
  stored table = StoredRaw table
  fromStored (StoredRaw table) = Just table
  fromStored _ = Nothing

assign :: (Unboxed e, Ix i) => [(i, e)] -> STUArray s i e -> ST s (STUArray s i e)
assign pairs table = mapM_ (\(i, e) -> writeArray table i e) pairs >> return table

accumulate :: (Unboxed e, Ix i) => (e -> x -> e) -> [(i, x)] -> STUArray s i e -> ST s (STUArray s i e)
accumulate combine pairs table@(STUArray lower upper _ cells) = mapM_ add pairs >> return table
  where
    add (i, x) = do
      let !position = index (lower, upper) i
      old <- readRaw cells position
      writeRaw cells position (combine old x)

finishUnboxed :: ST s (STUArray s i e) -> UArray i e
finishUnboxed build = region $ build >>= \(STUArray lower upper size cells) ->
  freezeWords cells >>= \frozen -> return $! UArray lower upper size frozen

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = finishUnboxed build

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = region $ build >>= \(STArray lower upper size cells) ->
  freezeCells cells >>= \frozen -> return $! Array lower upper size frozen

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = frozenCopy table >>= orListed table
unsafeFreeze table = frozenInPlace table >>= orListed table

orListed :: (Ix i, MArray a e m, IArray b e) => a i e -> Stored i e -> m (b i e)
orListed table frozen = case fromStored frozen of
  Just same -> return same
  Nothing -> getBounds table >>= \limits -> getElems table >>= \list -> return $! listArray limits list

-- Both copy, since the kernel's rules assume that a frozen array never changes.
thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = maybe (newListArray (bounds table) (elems table)) id (thawedCopy (stored table))
unsafeThaw table = thaw table

instance (Unboxed e, Ix i, Eq e) => Eq (UArray i e) where
  a == b = if numElements a == 0 then numElements b == 0 else bounds a == bounds b && elems a == elems b

instance (Unboxed e, Ix i, Ord e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Unboxed e, Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence table = showsArray precedence (bounds table) (assocs table)

instance (Unboxed e, Ix i, Read i, Read e) => Read (UArray i e) where
  readsPrec precedence text = readsArray array precedence text
