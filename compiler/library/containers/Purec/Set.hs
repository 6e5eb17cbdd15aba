-- Sets as weight-balanced search trees. Purec.Map has the same shape, and explains the balance.
module Purec.Set where

import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Data.Functor.Classes
import Purec.Applied
import qualified Purec.Base as Base
import Purec.NFData

infixl 9 \\

type role Set nominal
data Set a = Node !Int !a !(Set a) !(Set a) | Leaf

empty :: Set a
empty = Leaf

singleton :: a -> Set a
singleton a = Node 1 a Leaf Leaf

null :: Set a -> Bool
null Leaf = True
null _ = False

size :: Set a -> Int
size Leaf = 0
size (Node count _ _ _) = count

node :: a -> Set a -> Set a -> Set a
node a left right = Node (size left + size right + 1) a left right

outweighs :: Int -> Int -> Bool
outweighs heavy light = heavy > 3 * light + 2

balance :: a -> Set a -> Set a -> Set a
balance !a !left !right
  | outweighs rightSize leftSize = rotateLeft a left right
  | outweighs leftSize rightSize = rotateRight a left right
  | otherwise = Node (leftSize + rightSize + 1) a left right
  where
    !leftSize = size left
    !rightSize = size right

rotateLeft, rotateRight :: a -> Set a -> Set a -> Set a
rotateLeft a left (Node _ b inner outer) = case inner of
  Node count c middle later | count > 2 * size outer -> node c (node a left middle) (node b later outer)
  _ -> node b (node a left inner) outer
rotateLeft a left Leaf = node a left Leaf
rotateRight a (Node _ b outer inner) right = case inner of
  Node count c earlier middle | count > 2 * size outer -> node c (node b outer earlier) (node a middle right)
  _ -> node b outer (node a inner right)
rotateRight a Leaf right = node a Leaf right

-- These join trees of any sizes, with an element between them or without.
link :: a -> Set a -> Set a -> Set a
link !a !left !right
  | Node count b inner outer <- right, outweighs count (size left) = balance b (link a left inner) outer
  | Node count b outer inner <- left, outweighs count (size right) = balance b outer (link a inner right)
  | otherwise = node a left right

append :: Set a -> Set a -> Set a
append left Leaf = left
append Leaf right = right
append left right = link (findMin right) left (deleteMin right)

member, notMember :: Ord a => a -> Set a -> Bool
member !_ Leaf = False
member wanted (Node _ a left right) = case compare wanted a of
  LT -> member wanted left
  GT -> member wanted right
  EQ -> True
notMember wanted set = not (member wanted set)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT limit set = lastWhere (< limit) Nothing set
lookupLE limit set = lastWhere (<= limit) Nothing set
lookupGT limit set = firstWhere (> limit) Nothing set
lookupGE limit set = firstWhere (>= limit) Nothing set

lastWhere, firstWhere :: (a -> Bool) -> Maybe a -> Set a -> Maybe a
lastWhere _ best Leaf = best
lastWhere holds best (Node _ a left right) = if holds a then lastWhere holds (Just a) right else lastWhere holds best left
firstWhere _ best Leaf = best
firstWhere holds best (Node _ a left right) = if holds a then firstWhere holds (Just a) left else firstWhere holds best right

insert, delete :: Ord a => a -> Set a -> Set a
insert !new Leaf = singleton new
insert new (Node count a left right) = case compare new a of
  LT -> balance a (insert new left) right
  GT -> balance a left (insert new right)
  EQ -> Node count new left right
delete !_ Leaf = Leaf
delete unwanted (Node _ a left right) = case compare unwanted a of
  LT -> balance a (delete unwanted left) right
  GT -> balance a left (delete unwanted right)
  EQ -> append left right

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF change a set = fmap apply (change present)
  where
    present = member a set
    apply wanted = if wanted == present then set else if wanted then insert a set else delete a set

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin set = if null set then Nothing else Just $! findMin set
lookupMax set = if null set then Nothing else Just $! findMax set

findMin, findMax :: Set a -> a
findMin (Node _ a Leaf _) = a
findMin (Node _ _ left _) = findMin left
findMin Leaf = error "Set.findMin: empty set has no minimal element"
findMax (Node _ a _ Leaf) = a
findMax (Node _ _ _ right) = findMax right
findMax Leaf = error "Set.findMax: empty set has no maximal element"

deleteMin, deleteMax :: Set a -> Set a
deleteMin Leaf = Leaf
deleteMin (Node _ _ Leaf right) = right
deleteMin (Node _ a left right) = balance a (deleteMin left) right
deleteMax Leaf = Leaf
deleteMax (Node _ _ left Leaf) = left
deleteMax (Node _ a left right) = balance a left (deleteMax right)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set = (findMin set, deleteMin set)
deleteFindMax set = (findMax set, deleteMax set)

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = if null set then Nothing else let { !a = findMin set; !rest = deleteMin set } in Just (a, rest)
maxView set = if null set then Nothing else let { !a = findMax set; !rest = deleteMax set } in Just (a, rest)

data Split a = Split !(Set a) !Bool !(Set a)

divide :: Ord a => a -> Set a -> Split a
divide !_ Leaf = Split Leaf False Leaf
divide pivot (Node _ a left right) = case compare pivot a of
  LT -> case divide pivot left of Split below found above -> Split below found (link a above right)
  GT -> case divide pivot right of Split below found above -> Split (link a left below) found above
  EQ -> Split left True right

split :: Ord a => a -> Set a -> (Set a, Set a)
split pivot set = case divide pivot set of Split below _ above -> (below, above)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember pivot set = case divide pivot set of Split below found above -> (below, found, above)

splitRoot :: Set a -> [Set a]
splitRoot Leaf = []
splitRoot (Node _ a left right) = [left, singleton a, right]

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union first Leaf = first
union Leaf second = second
union (Node 1 a _ _) second = insert a second
union (Node _ a left right) second = case divide a second of
  Split below _ above -> link a (union left below) (union right above)
difference Leaf _ = Leaf
difference first Leaf = first
difference first (Node _ a left right) = case divide a first of
  Split below _ above -> append (difference below left) (difference above right)
first \\ second = difference first second
intersection Leaf _ = Leaf
intersection _ Leaf = Leaf
intersection (Node _ a left right) second = case divide a second of
  Split below found above -> linkIf found a (intersection left below) (intersection right above)

linkIf :: Bool -> a -> Set a -> Set a -> Set a
linkIf kept a !left !right = if kept then link a left right else append left right

unions :: (Foldable t, Ord a) => t (Set a) -> Set a
unions sets = Base.foldl' union Leaf sets

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf part whole = size part <= size whole && all (`member` whole) part
isProperSubsetOf part whole = size part < size whole && isSubsetOf part whole
disjoint first second
  | size first <= size second = all (`notMember` second) first
  | otherwise = all (`notMember` first) second

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromDistinctAscList [(a, b) | a <- toList first, b <- toList second]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion first second = append (mapMonotonic Left first) (mapMonotonic Right second)

powerSet :: Set a -> Set (Set a)
powerSet set = link Leaf Leaf (foldr' extend Leaf set)
  where extend a inhabited = append (link (singleton a) Leaf (mapMonotonic (link a Leaf) inhabited)) inhabited

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter _ Leaf = Leaf
filter keep (Node _ a left right) = linkIf (keep a) a (filter keep left) (filter keep right)
takeWhileAntitone holds set = take (prefixSize holds set) set
dropWhileAntitone holds set = drop (prefixSize holds set) set

prefixSize :: (a -> Bool) -> Set a -> Int
prefixSize _ Leaf = 0
prefixSize holds (Node _ a left right) = if holds a then size left + 1 + prefixSize holds right else prefixSize holds left

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition _ Leaf = (Leaf, Leaf)
partition keep (Node _ a left right) = case (partition keep left, partition keep right) of
  ((keptLeft, otherLeft), (keptRight, otherRight)) ->
    let { !kept = keep a; !yes = linkIf kept a keptLeft keptRight; !no = linkIf (not kept) a otherLeft otherRight }
    in (yes, no)
spanAntitone holds set = splitAt (prefixSize holds set) set

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex wanted set = if member wanted set then Just $! prefixSize (< wanted) set else Nothing

findIndex :: Ord a => a -> Set a -> Int
findIndex wanted set = maybe (error "Set.findIndex: element is not in the set") id (lookupIndex wanted set)

elemAt :: Int -> Set a -> a
elemAt !_ Leaf = error "Set.elemAt: index out of range"
elemAt position (Node _ a left right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> a

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt position set
  | position < 0 || position >= size set = error "Set.deleteAt: index out of range"
  | otherwise = append (take position set) (drop (position + 1) set)
take !_ Leaf = Leaf
take count set@(Node total a left right)
  | count >= total = set
  | count <= size left = take count left
  | otherwise = link a left (take (count - size left - 1) right)
drop !_ Leaf = Leaf
drop count set@(Node _ a left right)
  | count <= 0 = set
  | count > size left = drop (count - size left - 1) right
  | otherwise = link a (drop count left) right

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count set = (take count set, drop count set)

map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList (fmap f (toList set))

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic _ Leaf = Leaf
mapMonotonic f (Node count a left right) = Node count (f a) (mapMonotonic f left) (mapMonotonic f right)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr _ z Leaf = z
foldr f z (Node _ a left right) = foldr f (f a (foldr f z right)) left
foldr' _ !z Leaf = z
foldr' f z (Node _ a left right) = let !later = foldr' f z right in foldr' f (f a later) left
fold f z set = foldr f z set

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl _ z Leaf = z
foldl f z (Node _ a left right) = foldl f (f (foldl f z left) a) right
foldl' _ !z Leaf = z
foldl' f z (Node _ a left right) = let !earlier = foldl' f z left in foldl' f (f earlier a) right

elems, toList, toAscList, toDescList :: Set a -> [a]
elems set = toList set
toList set = foldr (:) [] set
toAscList set = toList set
toDescList set = foldl (flip (:)) [] set

fromList :: Ord a => [a] -> Set a
fromList list = case build (ascending list) list of Built set rest -> Base.foldl' (flip insert) set rest

-- How many elements at the start of a list rise strictly. Their tree can be built without a search.
ascending :: Ord a => [a] -> Int
ascending list = from 0 list
  where
    from !count (a : rest@(b : _)) | a < b = from (count + 1) rest
    from count rest = if Base.null rest then count else count + 1

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList list = fromDistinctAscList (distinct list)
fromDescList list = fromDistinctDescList (distinct list)

distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (a : as) = a : distinct (dropWhile (== a) as)

data Built a = Built !(Set a) [a]

-- A tree of the first so many elements of an ascending list.
build :: Int -> [a] -> Built a
build 0 rest = Built Leaf rest
build count rest = case build (count `quot` 2) rest of
  Built left (a : later) | Built right after <- build (count - 1 - count `quot` 2) later -> Built (Node count a left right) after
  exhausted -> exhausted

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList list = case build (length list) list of Built set _ -> set
fromDistinctDescList list = fromDistinctAscList (reverse list)

-- Whether the tree is ordered and balanced, and knows its sizes.
valid :: Ord a => Set a -> Bool
valid set = and (zipWith (<) (toList set) (Base.drop 1 (toList set))) && shaped set
  where
    shaped Leaf = True
    shaped (Node count _ left right) = count == size left + size right + 1 && shaped left && shaped right
      && not (outweighs (size left) (size right) || outweighs (size right) (size left))

instance Eq a => Eq (Set a) where
  first == second = size first == size second && toList first == toList second

instance Ord a => Ord (Set a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Set a) where
  showsPrec precedence set = showsApplied "fromList" precedence (toList set)

instance (Ord a, Read a) => Read (Set a) where
  readsPrec precedence = readsApplied "fromList" fromList precedence

instance Eq1 Set where
  liftEq same first second = liftEq same (toList first) (toList second)

instance Ord1 Set where
  liftCompare order first second = liftCompare order (toList first) (toList second)

instance Show1 Set where
  liftShowsPrec _ list precedence set = showsUnaryWith (const list) "fromList" precedence (toList set)

instance NFData a => NFData (Set a) where
  rnf set = foldl' (\_ a -> rnf a) () set

instance Ord a => Semigroup (Set a) where
  first <> second = union first second
  stimes count set = Base.stimesIdempotentMonoid count set

instance Ord a => Monoid (Set a) where
  mempty = Leaf
  mconcat sets = unions sets

instance Foldable Set where
  foldr f z set = foldr f z set
  foldr' f z set = foldr' f z set
  foldl f z set = foldl f z set
  foldl' f z set = foldl' f z set
  length set = size set
  null set = null set
  minimum set = findMin set
  maximum set = findMax set
