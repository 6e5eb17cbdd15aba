{-# LANGUAGE PatternSynonyms, TypeFamilies, ViewPatterns #-}
-- Finite sequences, with constant time at both ends and logarithmic time for indexing, splitting and appending.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl, null, length
  , ViewL (..), viewl, ViewR (..), viewr, scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip, zip3
  , zipWith, zipWith3 )
import Data.Functor.Classes
import Data.Functor.Identity
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Purec.Applied
import Purec.Array (Array, elems)
import Purec.Base (Alternative, IsString (..), Ix, MonadPlus, toList)
import qualified Purec.Base as Base
import Purec.FingerTree
import Purec.Fix
import qualified Purec.IsList as Overloaded
import Purec.NFData

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

newtype Seq a = Seq (Tree a)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

pattern Empty :: Seq a
pattern Empty <- (null -> True) where Empty = empty

pattern (:<|) :: a -> Seq a -> Seq a
pattern a :<| rest <- (viewl -> a :< rest) where a :<| rest = a <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> a <- (viewr -> rest :> a) where rest :|> a = rest |> a

instance Overloaded.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton a = Seq (Single (Element a))

null :: Seq a -> Bool
null (Seq Nil) = True
null _ = False

length :: Seq a -> Int
length (Seq tree) = size tree

(<|) :: a -> Seq a -> Seq a
a <| Seq tree = Seq (cons (Element a) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> a = Seq (snoc tree (Element a))

(><) :: Seq a -> Seq a -> Seq a
Seq left >< Seq right = Seq (glue left [] right)

viewl :: Seq a -> ViewL a
viewl (Seq Nil) = EmptyL
viewl (Seq tree) | Element a <- first tree, !rest <- withoutFirst tree = a :< Seq rest

viewr :: Seq a -> ViewR a
viewr (Seq Nil) = EmptyR
viewr (Seq tree) | Element a <- final tree, !rest <- withoutFinal tree = Seq rest :> a

fromList :: [a] -> Seq a
fromList list = Base.foldl' (|>) empty list

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\i _ -> f i) (replicate count ())

fromArray :: Ix i => Array i a -> Seq a
fromArray table = fromList (elems table)

replicate :: Int -> a -> Seq a
replicate count a
  | count < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = runIdentity (replicateA count (Identity a))

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = fmap Seq (replicated count (fmap Element action))
replicateM count action = replicateA count action

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count <= length items = take count items
  | null items = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = cycleTaking count (items >< take (count - length items) items)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f start
  | count < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f start))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step seed = reverse (unfoldr (fmap (\(next, a) -> (a, next)) . step) seed)

has :: Int -> Seq a -> Bool
has position items = position >= 0 && position < length items

lookup :: Int -> Seq a -> Maybe a
lookup position items@(Seq tree)
  | has position items, Element a <- at position tree = Just a
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
items !? position = lookup position items

index :: Seq a -> Int -> a
index items@(Seq tree) position = if has position items then element (at position tree) else outOfBounds position

outOfBounds :: Int -> a
outOfBounds position = error ("index out of bounds in call to: Data.Sequence.index " ++ show position)

update, insertAt :: Int -> a -> Seq a -> Seq a
update position a items@(Seq tree) = if has position items then Seq (replace position a tree) else items
insertAt position a items = case splitAt position items of (Seq left, Seq right) -> Seq (glue left [Element a] right)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f position items = maybe items (\a -> update position (f a) items) (lookup position items)
adjust' f position items = maybe items (\a -> let !new = f a in update position new items) (lookup position items)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items@(Seq tree)
  | count <= 0 = (empty, items)
  | count >= size tree = (items, empty)
  | Split left found right <- split count tree = (Seq left, Seq (cons found right))

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count items = fst (splitAt count items)
drop count items = snd (splitAt count items)
deleteAt position items@(Seq tree)
  | has position items, Split left _ right <- split position tree = Seq (glue left [] right)
  | otherwise = items

tails, inits :: Seq a -> Seq (Seq a)
tails items = fromFunction (length items + 1) (`drop` items)
inits items = fromFunction (length items + 1) (`take` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf count items
  | null items = empty
  | count <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromFunction ((length items - 1) `quot` count + 1) (\i -> take count (drop (i * count) items))

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (mirror tree)

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (mapFrom f 0 tree)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f items = sequenceA (mapWithIndex f items)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f items = Base.fold (mapWithIndex f items)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z items = foldl (\earlier (i, a) -> f earlier i a) z (mapWithIndex (,) items)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z items = foldr (\(i, a) later -> f i a later) z (List.zip [0 ..] (toList items))

through :: ([a] -> [b]) -> Seq a -> Seq b
through f items = fromList (f (toList items))

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f z items = through (List.scanl f z) items

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z items = through (List.scanr f z) items

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f items = if null items then error "scanl1 takes a nonempty sequence as an argument" else through (List.scanl1 f) items
scanr1 f items = if null items then error "scanr1 takes a nonempty sequence as an argument" else through (List.scanr1 f) items

intersperse :: a -> Seq a -> Seq a
intersperse between items = through (List.intersperse between) items

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL wanted items = List.findIndices wanted (toList items)
findIndicesR wanted items = map (length items - 1 -) (findIndicesL wanted (reverse items))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL wanted items = listToMaybe (findIndicesL wanted items)
findIndexR wanted items = listToMaybe (findIndicesR wanted items)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL a items = findIndicesL (a ==) items
elemIndicesR a items = findIndicesR (a ==) items

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL a items = findIndexL (a ==) items
elemIndexR a items = findIndexR (a ==) items

-- Those from the right give the suffix first.
spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds items = breakl (not . holds) items
spanr holds items = breakr (not . holds) items
breakl stops items = maybe (items, empty) (`splitAt` items) (findIndexL stops items)
breakr stops items = maybe (items, empty) (\i -> case splitAt (i + 1) items of (front, back) -> (back, front)) (findIndexR stops items)
partition keep items = Base.foldl' (\(!yes, !no) a -> if keep a then (yes |> a, no) else (yes, no |> a)) (empty, empty) items

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds items = fst (spanl holds items)
takeWhileR holds items = fst (spanr holds items)
dropWhileL holds items = snd (spanl holds items)
dropWhileR holds items = snd (spanr holds items)
filter keep items = Base.foldl' (\kept a -> if keep a then kept |> a else kept) empty items

sort, unstableSort :: Ord a => Seq a -> Seq a
sort items = through List.sort items
unstableSort items = sort items

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order items = through (List.sortBy order) items
unstableSortBy order items = sortBy order items

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key items = through (List.sortOn key) items
unstableSortOn key items = sortOn key items

zip :: Seq a -> Seq b -> Seq (a, b)
zip as bs = zipWith (,) as bs

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 as bs cs = zipWith3 (,,) as bs cs

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 as bs cs ds = zipWith4 (,,,) as bs cs ds

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f as bs = fromList (List.zipWith f (toList as) (toList bs))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f as bs cs = zipWith id (zipWith f as bs) cs

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f as bs cs ds = zipWith id (zipWith3 f as bs cs) ds

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f items = unzip (fmap f items)

instance Eq a => Eq (Seq a) where
  as == bs = length as == length bs && toList as == toList bs

instance Ord a => Ord (Seq a) where
  compare as bs = compare (toList as) (toList bs)

instance Show a => Show (Seq a) where
  showsPrec precedence items = showsApplied "fromList" precedence (toList items)

instance Read a => Read (Seq a) where
  readsPrec precedence = readsApplied "fromList" fromList precedence

instance Eq1 Seq where
  liftEq same as bs = liftEq same (toList as) (toList bs)

instance Ord1 Seq where
  liftCompare order as bs = liftCompare order (toList as) (toList bs)

instance Show1 Seq where
  liftShowsPrec _ list precedence items = showsUnaryWith (const list) "fromList" precedence (toList items)

instance NFData a => NFData (Seq a) where
  rnf items = Base.foldl' (\_ a -> rnf a) () items

instance IsString (Seq Char) where
  fromString text = fromList text

instance Semigroup (Seq a) where
  as <> bs = as >< bs
  stimes count items = cycleTaking (fromIntegral count * length items) items

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f items = mapWithIndex (\_ a -> f a) items
  a <$ items = replicate (length items) a

instance Foldable Seq where
  foldr f z (Seq tree) = foldRight f z tree
  foldl f z items = foldr (flip f) z (reverse items)
  foldl' f z (Seq tree) = foldLeft' f z tree
  foldr' f z items = Base.foldl' (flip f) z (reverse items)
  length items = length items
  null items = null items

instance Traversable Seq where
  traverse f (Seq tree) = fmap Seq (walk f tree)

instance Applicative Seq where
  pure a = singleton a
  fs <*> as = fromFunction (length fs * length as) (\i -> case quotRem i (length as) of (q, r) -> index fs q (index as r))
  as *> bs = cycleTaking (length as * length bs) bs

instance Monad Seq where
  items >>= f = Base.foldl' (\done a -> done >< f a) empty items
  as >> bs = as *> bs

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = Seq Nil
  as <|> bs = as >< bs

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (length (f (error "mfix for Data.Sequence.Seq applied to strict function."))) (\i -> let a = index (f a) i in a)

instance MonadZip Seq where
  mzipWith f as bs = zipWith f as bs
