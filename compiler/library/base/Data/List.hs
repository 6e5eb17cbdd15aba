-- Lists.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse
  , intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  , unsnoc, (!?)
  ) where

import Data.Foldable (find, maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Purec.Base

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (a : as) = Just (a, as)

singleton :: a -> [a]
singleton a = [a]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse gap (first : others) = first : spaced others
  where
    spaced [] = []
    spaced (a : as) = gap : a : spaced as

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate gap (first : others) = first ++ spaced others
  where
    spaced [] = []
    spaced (part : parts) = gap ++ part ++ spaced parts

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose rows = [a | a : _ <- rows] : transpose [as | _ : as <- rows]

-- In the order of counting in binary, with the first element as the lowest bit.
subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (a : as) = [a] : withAndWithout a (inhabited as)
    withAndWithout _ [] = []
    withAndWithout a (chosen : rest) = chosen : (a : chosen) : withAndWithout a rest

-- Those that move only the first n elements come before any that moves a later one.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving _ [] = []
    moving seen (a : later) = foldr (placed id) (moving (a : seen) later) (permutations seen)
      where
        placed _ [] rest = rest
        placed before after@(b : bs) rest = before (a : after ++ later) : placed (\end -> before (b : end)) bs rest

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (a : as) = foldl' f a as
foldl1' _ [] = error "Prelude.foldl1': empty list"

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !done list = done : case list of
  [] -> []
  a : as -> scanl' f (f done a) as

iterate' :: (a -> a) -> a -> [a]
iterate' f a = let !next = f a in a : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (a, next) -> a : unfoldr step next

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (a : as) = let rest = dropWhileEnd skip as in if skip a && null rest then [] else a : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix (p : ps) (a : as) | p == a = stripPrefix ps as
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (a : as) = let (run, rest) = span (same a) as in (a : run) : groupBy same rest

inits, tails :: [a] -> [[a]]
inits list = [] : longer 1 list
  where
    longer !_ [] = []
    longer count (_ : as) = take count list : longer (count + 1) as
tails list = list : case list of
  [] -> []
  _ : as -> tails as

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (p : ps) (a : as) = p == a && isPrefixOf ps as
isPrefixOf _ [] = False
isSuffixOf suffix list = ahead suffix list
  where
    -- A cursor that leads by the suffix's length reaches the end when the other reaches the suffix.
    ahead [] leader = together leader list
    ahead (_ : rest) (_ : leader) = ahead rest leader
    ahead _ [] = False
    together (_ : leader) (_ : follower) = together leader follower
    together _ follower = suffix == follower
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : as -> isInfixOf part as
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(w : ws) (a : as) = isSubsequenceOf (if w == a then ws else wanted) as

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition keep (a : as) = if keep a then (a : kept, others) else (kept, a : others)
  where (kept, others) = partition keep as

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted list = findIndex (wanted ==) list

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted list = findIndices (wanted ==) list

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex wanted list = from 0 list
  where
    from !_ [] = Nothing
    from position (a : as) = if wanted a then Just position else from (position + 1) as

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices wanted list = from 0 list
  where
    from !_ [] = []
    from position (a : as) = if wanted a then position : from (position + 1) as else from (position + 1) as

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f (a : as) (b : bs) (c : cs) (d : ds) = f a b c d : zipWith4 f as bs cs ds
zipWith4 _ _ _ _ _ = []

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 f as bs cs ds es = zipWith ($) (zipWith4 f as bs cs ds) es

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 f as bs cs ds es fs = zipWith ($) (zipWith5 f as bs cs ds es) fs

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 f as bs cs ds es fs gs = zipWith ($) (zipWith6 f as bs cs ds es fs) gs

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = let (as, bs, cs, ds) = unzip4 rest in (a : as, b : bs, c : cs, d : ds)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : as, b : bs, c : cs, d : ds, e : es)
  where (as, bs, cs, ds, es) = unzip5 rest

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)
  where (as, bs, cs, ds, es, fs) = unzip6 rest

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where (as, bs, cs, ds, es, fs, gs) = unzip7 rest

nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (a : as) = if any (`same` a) seen then unseen seen as else a : unseen (a : seen) as

delete :: Eq a => a -> [a] -> [a]
delete unwanted list = deleteBy (==) unwanted list

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (a : as) = if same unwanted a then as else a : deleteBy same unwanted as

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
as \\ bs = deleteFirstsBy (==) as bs
union as bs = unionBy (==) as bs
intersect as bs = intersectBy (==) as bs

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ as [] = as
deleteFirstsBy same as (b : bs) = deleteFirstsBy same (deleteBy same b as) bs
unionBy same as bs = as ++ deleteFirstsBy same (nubBy same bs) as
intersectBy same as bs = if null as || null bs then [] else filter (\a -> any (same a) bs) as

sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

data Keyed k a = Keyed !k a

sortOn :: Ord k => (a -> k) -> [a] -> [a]
sortOn key list = [a | Keyed _ a <- sortBy (\(Keyed j _) (Keyed k _) -> compare j k) [Keyed (key a) a | a <- list]]

-- A stable merge sort of the runs that the list already has. The merges are lazy, so the first k
-- of n elements cost n + k log n comparisons.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = untilOne (runs list)
  where
    after a b = case order a b of { GT -> True; _ -> False }

    runs (a : b : rest) = if after a b then falling b [a] rest else rising b [a] rest
    runs short = [short]
    -- Only a run that falls strictly may be reversed without disturbing equal elements.
    falling latest earlier (a : rest) | after latest a = falling a (latest : earlier) rest
    falling latest earlier rest = let !later = runs rest in (latest : earlier) : later
    rising latest earlier (a : rest) | not (after latest a) = rising a (latest : earlier) rest
    rising latest earlier rest = let { !run = reverse (latest : earlier); !later = runs rest } in run : later

    untilOne [sorted] = sorted
    untilOne several = untilOne (inPairs several)
    inPairs (as : bs : rest) = let { !merged = merge as bs; !later = inPairs rest } in merged : later
    inPairs rest = rest

    merge [] bs = bs
    merge as [] = as
    merge left@(a : as) right@(b : bs) = if after a b then b : merge left bs else a : merge as right

insert :: Ord a => a -> [a] -> [a]
insert new list = insertBy compare new list

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (a : as) | GT <- order new a = a : insertBy order new as
insertBy _ new list = new : list

genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : as) = 1 + genericLength as

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake count list
  | count > 0, a : as <- list = a : genericTake (count - 1) as
  | otherwise = []
genericDrop count list
  | count > 0, _ : as <- list = genericDrop (count - 1) as
  | otherwise = list

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt count list
  | count > 0, a : as <- list = let (front, back) = genericSplitAt (count - 1) as in (a : front, back)
  | otherwise = ([], list)

genericIndex :: Integral n => [a] -> n -> a
genericIndex list position
  | position < 0 = error "List.genericIndex: negative argument."
  | a : _ <- genericDrop position list = a
  | otherwise = error "List.genericIndex: index too large."

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate count a = genericTake count (repeat a)

unsnoc :: [a] -> Maybe ([a], a)
unsnoc list = if null list then Nothing else Just (init list, last list)

infixl 9 !?

(!?) :: [a] -> Int -> Maybe a
list !? position = if position < 0 then Nothing else fmap fst (uncons (drop position list))
