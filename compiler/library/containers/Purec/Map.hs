{-# LANGUAGE CPP #-}
-- Maps as weight-balanced search trees, and the operations that make no new values.
--
-- A tree's weight is its size plus one, and neither subtree weighs more than three times the other.
-- A rotation is double when the inner grandchild weighs at least twice the outer one.
module Purec.Map where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Data.Functor.Classes
import Purec.Applied
import qualified Purec.Base as Base
import Purec.NFData
import Purec.Set (Set, outweighs)
import qualified Purec.Set as Set

#include "Purec/Map/Macros.inc"
#include "Purec/Map/Reading.inc"

type role Map nominal representational
data Map k a = Node !Int !k a !(Map k a) !(Map k a) | Leaf

empty :: Map k a
empty = Leaf

null :: Map k a -> Bool
null Leaf = True
null _ = False

size :: Map k a -> Int
size Leaf = 0
size (Node count _ _ _ _) = count

node :: k -> a -> Map k a -> Map k a -> Map k a
node k a left right = Node (size left + size right + 1) k a left right

-- Restores the balance after one subtree has gained or lost an entry.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance !k a !left !right
  | outweighs rightSize leftSize = rotateLeft k a left right
  | outweighs leftSize rightSize = rotateRight k a left right
  | otherwise = Node (leftSize + rightSize + 1) k a left right
  where
    !leftSize = size left
    !rightSize = size right

rotateLeft, rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft k a left (Node _ j b inner outer) = case inner of
  Node count i c middle later | count > 2 * size outer -> node i c (node k a left middle) (node j b later outer)
  _ -> node j b (node k a left inner) outer
rotateLeft k a left Leaf = node k a left Leaf
rotateRight k a (Node _ j b outer inner) right = case inner of
  Node count i c earlier middle | count > 2 * size outer -> node i c (node j b outer earlier) (node k a middle right)
  _ -> node j b outer (node k a inner right)
rotateRight k a Leaf right = node k a Leaf right

-- These join trees of any sizes, with an entry between them or without.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !k a !left !right
  | Node count j b inner outer <- right, outweighs count (size left) = balance j b (link k a left inner) outer
  | Node count j b outer inner <- left, outweighs count (size right) = balance j b outer (link k a inner right)
  | otherwise = node k a left right

append :: Map k a -> Map k a -> Map k a
append left Leaf = left
append Leaf right = right
append left right = case findMin right of (k, a) -> link k a left (deleteMin right)

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe k entry !left !right = case entry of
  Just a -> link k a left right
  Nothing -> append left right

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Leaf = Nothing
lookup wanted (Node _ k a left right) = case compare wanted k of
  LT -> lookup wanted left
  GT -> lookup wanted right
  EQ -> Just a

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback !_ Leaf = fallback
findWithDefault fallback wanted (Node _ k a left right) = case compare wanted k of
  LT -> findWithDefault fallback wanted left
  GT -> findWithDefault fallback wanted right
  EQ -> a

(!) :: Ord k => Map k a -> k -> a
table ! k = findWithDefault absent k table

absent :: a
absent = error "Map.!: given key is not an element in the map"

member :: Ord k => k -> Map k a -> Bool
member !_ Leaf = False
member wanted (Node _ k _ left right) = case compare wanted k of
  LT -> member wanted left
  GT -> member wanted right
  EQ -> True

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT limit table = lastWhere (< limit) Leaf table
lookupLE limit table = lastWhere (<= limit) Leaf table
lookupGT limit table = firstWhere (> limit) Leaf table
lookupGE limit table = firstWhere (>= limit) Leaf table

-- The second argument's root is the best entry so far.
lastWhere, firstWhere :: (k -> Bool) -> Map k a -> Map k a -> Maybe (k, a)
lastWhere _ !best Leaf = root best
lastWhere holds best here@(Node _ k _ left right) = if holds k then lastWhere holds here right else lastWhere holds best left
firstWhere _ !best Leaf = root best
firstWhere holds best here@(Node _ k _ left right) = if holds k then firstWhere holds here left else firstWhere holds best right

root :: Map k a -> Maybe (k, a)
root Leaf = Nothing
root (Node _ k a _ _) = Just (k, a)

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Leaf = Leaf
delete unwanted (Node _ k a left right) = case compare unwanted k of
  LT -> balance k a (delete unwanted left) right
  GT -> balance k a left (delete unwanted right)
  EQ -> append left right

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin (Node _ _ _ left@Node {} _) = lookupMin left
lookupMin table = root table
lookupMax (Node _ _ _ _ right@Node {}) = lookupMax right
lookupMax table = root table

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin Leaf = Leaf
deleteMin (Node _ _ _ Leaf right) = right
deleteMin (Node _ k a left right) = balance k a (deleteMin left) right
deleteMax Leaf = Leaf
deleteMax (Node _ _ _ left Leaf) = left
deleteMax (Node _ k a left right) = balance k a left (deleteMax right)

data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

divide :: Ord k => k -> Map k a -> Split k a
divide !_ Leaf = Split Leaf Nothing Leaf
divide pivot (Node _ k a left right) = case compare pivot k of
  LT -> case divide pivot left of Split below found above -> Split below found (link k a above right)
  GT -> case divide pivot right of Split below found above -> Split (link k a left below) found above
  EQ -> Split left (Just a) right

splitRoot :: Map k a -> [Map k a]
splitRoot Leaf = []
splitRoot (Node _ k a left right) = [left, Node 1 k a Leaf Leaf, right]

-- Every operation on two maps. It takes what to do with a key that both have, and with the whole
-- subtrees that only the first or only the second has.
combine :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
combine _ _ onlySecond Leaf second = onlySecond second
combine _ onlyFirst _ first Leaf = onlyFirst first
combine both onlyFirst onlySecond (Node _ k a left right) second = case divide k second of
  Split below found above ->
    let !entry = maybe (fmap snd (root (onlyFirst (Node 1 k a Leaf Leaf)))) (both k a) found
    in linkMaybe k entry (combine both onlyFirst onlySecond left below) (combine both onlyFirst onlySecond right above)

union :: Ord k => Map k a -> Map k a -> Map k a
union first Leaf = first
union Leaf second = second
union (Node 1 k a _ _) second = place k a second
union (Node _ k a left right) second = case divide k second of
  Split below _ above -> link k a (union left below) (union right above)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose second first = sift (\_ b -> lookup b second) first

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys Leaf _ = Leaf
restrictKeys _ Set.Leaf = Leaf
restrictKeys table (Set.Node _ k left right) = case divide k table of
  Split below found above -> linkMaybe k found (restrictKeys below left) (restrictKeys above right)
withoutKeys Leaf _ = Leaf
withoutKeys table Set.Leaf = table
withoutKeys table (Set.Node _ k left right) = case divide k table of
  Split below _ above -> append (withoutKeys below left) (withoutKeys above right)

sift :: (k -> a -> Maybe b) -> Map k a -> Map k b
sift _ Leaf = Leaf
sift f (Node _ k a left right) = linkMaybe k (f k a) (sift f left) (sift f right)

separate :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
separate _ Leaf = (Leaf, Leaf)
separate f (Node _ k a left right) = case (separate f left, separate f right) of
  ((leftB, leftC), (rightB, rightC)) -> case f k a of
    Left b -> let { !bs = link k b leftB rightB; !cs = append leftC rightC } in (bs, cs)
    Right c -> let { !bs = append leftB rightB; !cs = link k c leftC rightC } in (bs, cs)

prefixSize :: (k -> Bool) -> Map k a -> Int
prefixSize _ Leaf = 0
prefixSize holds (Node _ k _ left right) = if holds k then size left + 1 + prefixSize holds right else prefixSize holds left

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds table = splitAt (prefixSize holds table) table

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex wanted table = if member wanted table then Just $! prefixSize (< wanted) table else Nothing

findIndex :: Ord k => k -> Map k a -> Int
findIndex wanted table = maybe (error "Map.findIndex: element is not in the map") id (lookupIndex wanted table)

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Leaf = error "Map.elemAt: index out of range"
elemAt position (Node _ k a left right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> (k, a)

reviseAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
reviseAt _ !_ Leaf = error "Map.updateAt: index out of range"
reviseAt f position (Node _ k a left right) = case compare position (size left) of
  LT -> balance k a (reviseAt f position left) right
  GT -> balance k a left (reviseAt f (position - size left - 1) right)
  EQ -> linkMaybe k (f k a) left right

reviseMin, reviseMax :: (k -> a -> Maybe a) -> Map k a -> Map k a
reviseMin f table = if null table then Leaf else reviseAt f 0 table
reviseMax f table = if null table then Leaf else reviseAt f (size table - 1) table

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt position table = reviseAt (\_ _ -> Nothing) position table
take !_ Leaf = Leaf
take count table@(Node total k a left right)
  | count >= total = table
  | count <= size left = take count left
  | otherwise = link k a left (take (count - size left - 1) right)
drop !_ Leaf = Leaf
drop count table@(Node _ k a left right)
  | count <= 0 = table
  | count > size left = drop (count - size left - 1) right
  | otherwise = link k a (drop count left) right

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count table = (take count table, drop count table)

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f table = foldlWithKey' (\done k a -> place (f k) a done) Leaf table

-- The lazy `insert`.
place :: Ord k => k -> a -> Map k a -> Map k a
place !new b Leaf = Node 1 new b Leaf Leaf
place new b (Node count k a left right) = case compare new k of
  LT -> balance k a (place new b left) right
  GT -> balance k a left (place new b right)
  EQ -> Node count new b left right

placeAll :: Ord k => [(k, a)] -> Map k a
placeAll entries = case build (Set.ascending (fmap fst entries)) entries of
  Built table rest -> Base.foldl' (\done (k, a) -> place k a done) table rest

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node count k a left right) = Node count (f k) a (mapKeysMonotonic f left) (mapKeysMonotonic f right)

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ z Leaf = z
foldrWithKey f z (Node _ k a left right) = foldrWithKey f (f k a (foldrWithKey f z right)) left
foldrWithKey' _ !z Leaf = z
foldrWithKey' f z (Node _ k a left right) = let !later = foldrWithKey' f z right in foldrWithKey' f (f k a later) left

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ z Leaf = z
foldlWithKey f z (Node _ k a left right) = foldlWithKey f (f (foldlWithKey f z left) k a) right
foldlWithKey' _ !z Leaf = z
foldlWithKey' f z (Node _ k a left right) = let !earlier = foldlWithKey' f z left in foldlWithKey' f (f earlier k a) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Leaf = mempty
foldMapWithKey f (Node _ k a left right) = foldMapWithKey f left <> f k a <> foldMapWithKey f right

keysSet :: Map k a -> Set k
keysSet Leaf = Set.Leaf
keysSet (Node count k _ left right) = Set.Node count k (keysSet left) (keysSet right)

data Built k a = Built !(Map k a) [(k, a)]

-- A tree of the first so many entries of an ascending list.
build :: Int -> [(k, a)] -> Built k a
build 0 rest = Built Leaf rest
build count rest = case build (count `quot` 2) rest of
  Built left ((k, a) : later) | Built right after <- build (count - 1 - count `quot` 2) later ->
    Built (Node count k a left right) after
  exhausted -> exhausted

fromSorted :: [(k, a)] -> Map k a
fromSorted entries = case build (length entries) entries of Built table _ -> table

-- Whether the tree is ordered and balanced, and knows its sizes.
valid :: Ord k => Map k a -> Bool
valid table = Set.valid (keysSet table)

walk :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
walk _ Leaf = pure Leaf
walk f (Node count k a left right) = Base.liftA2 (\before b -> Node count k b before) (walk f left) (f k a) <*> walk f right

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toList first == toList second

instance Functor (Map k) where
  fmap _ Leaf = Leaf
  fmap f (Node count k a left right) = Node count k (f a) (fmap f left) (fmap f right)
