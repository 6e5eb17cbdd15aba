-- Sets of Int, as Patricia trees from each block of 32 keys to a bitmap. A bitmap is evaluated and is not 0.
-- One of 64 bits would need a box.
module Purec.IntSet where

import Prelude hiding (filter, foldl, foldr, map, null)
import Data.Bits
import Purec.Applied
import qualified Purec.Base as Base
import Purec.NFData
import Purec.Patricia (IntMap (..), Key, Split (..))
import qualified Purec.Patricia as Tree

infixl 9 \\

newtype IntSet = IntSet (IntMap Int) deriving Eq

blockOf, bitOf :: Key -> Int
blockOf k = k `unsafeShiftR` 5
bitOf k = 1 `unsafeShiftL` (k .&. 31)

firstIn, lastIn :: Int -> Int -> Key
firstIn block bits = block `unsafeShiftL` 5 + countTrailingZeros bits
lastIn block bits = block `unsafeShiftL` 5 + 63 - countLeadingZeros bits

withoutFirst, withoutLast :: Int -> Int
withoutFirst bits = bits .&. (bits - 1)
withoutLast bits = bits `xor` (1 `unsafeShiftL` (63 - countLeadingZeros bits))

inhabited :: Int -> Maybe Int
inhabited bits = if bits == 0 then Nothing else Just bits

empty :: IntSet
empty = IntSet Nil

singleton :: Key -> IntSet
singleton k = let !bits = bitOf k in IntSet (Tip (blockOf k) bits)

null :: IntSet -> Bool
null (IntSet tree) = Tree.null tree

size :: IntSet -> Int
size (IntSet tree) = Tree.foldlWithKey' (\count _ bits -> count + popCount bits) 0 tree

member, notMember :: Key -> IntSet -> Bool
member !k (IntSet tree) = Tree.findWithDefault 0 (blockOf k) tree .&. bitOf k /= 0
notMember k set = not (member k set)

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT limit set = if limit == minBound then Nothing else lookupLE (limit - 1) set
lookupGT limit set = if limit == maxBound then Nothing else lookupGE (limit + 1) set
lookupLE limit (IntSet tree) = case Tree.findWithDefault 0 (blockOf limit) tree .&. (2 * bitOf limit - 1) of
  0 -> fmap (uncurry lastIn) (Tree.lookupLT (blockOf limit) tree)
  bits -> Just $! lastIn (blockOf limit) bits
lookupGE limit (IntSet tree) = case Tree.findWithDefault 0 (blockOf limit) tree .&. negate (bitOf limit) of
  0 -> fmap (uncurry firstIn) (Tree.lookupGT (blockOf limit) tree)
  bits -> Just $! firstIn (blockOf limit) bits

insert, delete :: Key -> IntSet -> IntSet
insert !k (IntSet tree) = IntSet (insertBits (blockOf k) (bitOf k) tree)
delete !k (IntSet tree) = IntSet (Tree.revise (>>= \bits -> inhabited (bits .&. complement (bitOf k))) (blockOf k) tree)

insertBits :: Int -> Int -> IntMap Int -> IntMap Int
insertBits !block !bits tree = case tree of
  Branch middle left right
    | not (Tree.covers middle block) -> Tree.link block (Tip block bits) middle tree
    | block < middle -> Branch middle (insertBits block bits left) right
    | otherwise -> Branch middle left (insertBits block bits right)
  Tip other old -> if other == block then Tip block $! old .|. bits else Tree.link block (Tip block bits) other tree
  Nil -> Tip block bits

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF change k set = fmap (\wanted -> if wanted then insert k set else delete k set) (change (member k set))

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet first) (IntSet second) = IntSet (Tree.combine (\_ a b -> Just $! a .|. b) id id first second)
difference (IntSet first) (IntSet second) = IntSet (Tree.combine (\_ a b -> inhabited (a .&. complement b)) id (const Nil) first second)
first \\ second = difference first second
intersection (IntSet first) (IntSet second) = IntSet (Tree.combine (\_ a b -> inhabited (a .&. b)) (const Nil) (const Nil) first second)

unions :: Foldable t => t IntSet -> IntSet
unions sets = Base.foldl' union empty sets

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf part whole = null (difference part whole)
isProperSubsetOf part whole = isSubsetOf part whole && part /= whole
disjoint first second = null (intersection first second)

-- A subtree that has all the elements between two keys.
around :: Key -> Key -> IntSet -> IntSet
around low high set@(IntSet tree) = case tree of
  Branch middle left right
    | blockOf high < middle -> around low high (IntSet left)
    | blockOf low >= middle -> around low high (IntSet right)
  Tip block _ | block < blockOf low || block > blockOf high -> empty
  _ -> set

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep (IntSet tree) = IntSet (Tree.sift (\block bits -> inhabited (foldlBits' add 0 block bits)) tree)
  where add kept k = if keep k then kept .|. bitOf k else kept

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition keep set = let !kept = filter keep set in (kept, difference set kept)

split :: Key -> IntSet -> (IntSet, IntSet)
split pivot set = case splitMember pivot set of (below, _, above) -> (below, above)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember pivot (IntSet tree) = case Tree.divide (blockOf pivot) tree of
  Split below found above ->
    let !bits = maybe 0 id found
        with mask side = IntSet (if bits .&. mask == 0 then side else insertBits (blockOf pivot) (bits .&. mask) side)
    in (with (bitOf pivot - 1) below, bits .&. bitOf pivot /= 0, with (-2 * bitOf pivot) above)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet (Branch _ left right)) = [IntSet left, IntSet right]
splitRoot set = [set | not (null set)]

findMin, findMax :: IntSet -> Key
findMin (IntSet tree) = maybe (error "findMin: empty set has no minimal element") (uncurry firstIn) (Tree.lookupMin tree)
findMax (IntSet tree) = maybe (error "findMax: empty set has no maximal element") (uncurry lastIn) (Tree.lookupMax tree)

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet tree) = IntSet (Tree.reviseMin (\_ bits -> inhabited (withoutFirst bits)) tree)
deleteMax (IntSet tree) = IntSet (Tree.reviseMax (\_ bits -> inhabited (withoutLast bits)) tree)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin set = (findMin set, deleteMin set)
deleteFindMax set = (findMax set, deleteMax set)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView set = if null set then Nothing else let { !k = findMin set; !rest = deleteMin set } in Just (k, rest)
maxView set = if null set then Nothing else let { !k = findMax set; !rest = deleteMax set } in Just (k, rest)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f set = foldl' (\done k -> insert (f k) done) empty set
mapMonotonic f set = fromAscList (fmap f (toList set))

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f z (IntSet tree) = Tree.foldrWithKey each z tree
  where each !block bits later = if bits == 0 then later else let !k = firstIn block bits in f k (each block (withoutFirst bits) later)
foldr' f z (IntSet tree) = Tree.foldrWithKey' each z tree
  where each !block bits !later = if bits == 0 then later else each block (withoutLast bits) (f (lastIn block bits) later)
fold f z set = foldr f z set

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f z (IntSet tree) = Tree.foldlWithKey each z tree
  where each earlier !block bits = if bits == 0 then earlier else let !k = lastIn block bits in f (each earlier block (withoutLast bits)) k
foldl' f z (IntSet tree) = Tree.foldlWithKey' (foldlBits' f) z tree

foldlBits' :: (b -> Key -> b) -> b -> Int -> Int -> b
foldlBits' f !z !block bits = if bits == 0 then z else foldlBits' f (f z (firstIn block bits)) block (withoutFirst bits)

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems set = toList set
toList set = foldr (:) [] set
toAscList set = toList set
toDescList set = foldl (flip (:)) [] set

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList list = Base.foldl' (flip insert) empty list
fromAscList list = IntSet (Tree.fromSorted (blocks list))
  where
    blocks [] = []
    blocks (k : rest) = gather (blockOf k) (bitOf k) rest
    gather !block !bits (k : rest) | blockOf k == block = gather block (bits .|. bitOf k) rest
    gather block bits rest = (block, bits) : blocks rest
fromDistinctAscList list = fromAscList list

instance Ord IntSet where
  compare first second = compare (toList first) (toList second)

instance Show IntSet where
  showsPrec precedence set = showsApplied "fromList" precedence (toList set)

instance Read IntSet where
  readsPrec precedence = readsApplied "fromList" fromList precedence

instance NFData IntSet where
  rnf set = set `seq` ()

instance Semigroup IntSet where
  first <> second = union first second
  stimes count set = Base.stimesIdempotentMonoid count set

instance Monoid IntSet where
  mempty = empty
  mconcat sets = unions sets
