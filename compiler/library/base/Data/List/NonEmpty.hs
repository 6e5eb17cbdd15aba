-- Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith, length, head, tail, last
  , init, singleton, (<|), cons, uncons, unfoldr, sort, reverse, inits, tails, iterate, repeat, cycle, unfold, insert
  , some1, take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, group, groupBy, groupWith
  , groupAllWith, group1, groupBy1, groupWith1, groupAllWith1, isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip
  , fromList, toList, nonEmpty, xor, append, appendList, prependList
  ) where

import Prelude (Bool (..), Eq (..), Foldable, Functor (..), Int, Maybe (..), Ord (..), Ordering, error, fst, maybe, snd, (+), (++), (.), (<>))
import Data.Function (on)
import qualified Data.List as List
import Purec.Base (Alternative (..), Applicative (..), NonEmpty (..))
import qualified Purec.Base as Base

infixr 5 <|
infixl 9 !!

fromList :: [a] -> NonEmpty a
fromList (a : as) = a :| as
fromList [] = error "NonEmpty.fromList: empty list"

toList :: NonEmpty a -> [a]
toList ~(a :| as) = a : as

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (a : as) = Just (a :| as)

-- A function on lists that keeps them inhabited.
through :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
through f list = fromList (f (toList list))

singleton, repeat :: a -> NonEmpty a
singleton a = a :| []
repeat a = a :| List.repeat a

(<|), cons :: a -> NonEmpty a -> NonEmpty a
a <| list = a :| toList list
cons a list = a <| list

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(a :| as) = (a, nonEmpty as)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (b, next) -> b :| maybe [] (toList . unfoldr step) next
unfold step seed = unfoldr step seed

head, last :: NonEmpty a -> a
head (a :| _) = a
last list = List.last (toList list)

tail, init :: NonEmpty a -> [a]
tail (_ :| as) = as
init list = List.init (toList list)

length :: NonEmpty a -> Int
length (_ :| as) = 1 + List.length as

xor :: NonEmpty Bool -> Bool
xor list = List.foldr1 (/=) (toList list)

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(a :| as) = f a :| List.map f as

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append first second = first <> second

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (a :| as) more = a :| (as ++ more)

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList earlier list = through (earlier ++) list

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse between list = through (List.intersperse between) list

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z items = fromList (List.scanl f z (Base.toList items))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z items = fromList (List.scanr f z (Base.toList items))

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f list = through (List.scanl1 f) list
scanr1 f list = through (List.scanr1 f) list

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = through (List.map fromList . List.transpose . List.map toList) rows

sort :: Ord a => NonEmpty a -> NonEmpty a
sort list = through List.sort list

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order list = through (List.sortBy order) list

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key list = sortBy (compare `on` key) list

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse list = through List.reverse list
cycle list = through List.cycle list

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits items = fromList (List.inits (Base.toList items))
tails items = fromList (List.tails (Base.toList items))

iterate :: (a -> a) -> a -> NonEmpty a
iterate f a = a :| List.iterate f (f a)

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert a items = fromList (List.insert a (Base.toList items))

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

take, drop :: Int -> NonEmpty a -> [a]
take count list = List.take count (toList list)
drop count list = List.drop count (toList list)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count list = List.splitAt count (toList list)

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds list = List.takeWhile holds (toList list)
dropWhile holds list = List.dropWhile holds (toList list)
filter holds list = List.filter holds (toList list)

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds list = List.span holds (toList list)
break holds list = List.break holds (toList list)
partition holds list = List.partition holds (toList list)

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group items = groupBy (==) items

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same items = List.map fromList (List.groupBy same (Base.toList items))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key items = groupBy ((==) `on` key) items

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key items = groupWith key (List.sortBy (compare `on` key) items)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 list = through group list

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same list = through (groupBy same) list

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key list = through (groupWith key) list

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key list = through (groupAllWith key) list

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix list = List.isPrefixOf prefix (toList list)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub list = through List.nub list

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same list = through (List.nubBy same) list

(!!) :: NonEmpty a -> Int -> a
list !! position = if position < 0 then error "NonEmpty.!! negative argument" else toList list List.!! position

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip as bs = zipWith (,) as bs

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(a :| as) ~(b :| bs) = f a b :| List.zipWith f as bs

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
