-- The operations that store no new value, and the instances, as far as Map and IntMap share them.
-- Purec/Map/Storing.inc explains the macros.

infixl 9 !, !?, \\

(!?) :: ORDERED MAP a -> KEY -> Maybe a
table !? k = lookup k table

notMember :: ORDERED KEY -> MAP a -> Bool
notMember wanted table = not (member wanted table)

findMin, findMax :: MAP a -> (KEY, a)
findMin table = maybe (error NO_MINIMUM) id (lookupMin table)
findMax table = maybe (error NO_MAXIMUM) id (lookupMax table)

deleteFindMin, deleteFindMax :: MAP a -> ((KEY, a), MAP a)
deleteFindMin table = (findMin table, deleteMin table)
deleteFindMax table = (findMax table, deleteMax table)

minViewWithKey, maxViewWithKey :: MAP a -> Maybe ((KEY, a), MAP a)
minViewWithKey table = fmap (\entry -> let !rest = deleteMin table in (entry, rest)) (lookupMin table)
maxViewWithKey table = fmap (\entry -> let !rest = deleteMax table in (entry, rest)) (lookupMax table)

minView, maxView :: MAP a -> Maybe (a, MAP a)
minView table = fmap (\((_, a), rest) -> (a, rest)) (minViewWithKey table)
maxView table = fmap (\((_, a), rest) -> (a, rest)) (maxViewWithKey table)

split :: ORDERED KEY -> MAP a -> (MAP a, MAP a)
split pivot table = case divide pivot table of Split below _ above -> (below, above)

splitLookup :: ORDERED KEY -> MAP a -> (MAP a, Maybe a, MAP a)
splitLookup pivot table = case divide pivot table of Split below found above -> (below, found, above)

unions :: ORDERED_AND(Foldable t) t (MAP a) -> MAP a
unions tables = Base.foldl' union empty tables

difference, (\\), intersection :: ORDERED MAP a -> MAP b -> MAP a
difference first second = combine (\_ _ _ -> Nothing) id (const empty) first second
first \\ second = difference first second
intersection first second = combine (\_ a _ -> Just a) (const empty) (const empty) first second

disjoint :: ORDERED MAP a -> MAP b -> Bool
disjoint first second = null (intersection first second)

isSubmapOf, isProperSubmapOf :: ORDERED_AND(Eq a) MAP a -> MAP a -> Bool
isSubmapOf part whole = isSubmapOfBy (==) part whole
isProperSubmapOf part whole = isProperSubmapOfBy (==) part whole

isSubmapOfBy, isProperSubmapOfBy :: ORDERED (a -> b -> Bool) -> MAP a -> MAP b -> Bool
isSubmapOfBy matches part whole = null (combine (\_ a b -> if matches a b then Nothing else Just a) id (const empty) part whole)
isProperSubmapOfBy matches part whole = size part < size whole && isSubmapOfBy matches part whole

filter :: (a -> Bool) -> MAP a -> MAP a
filter keep table = filterWithKey (\_ a -> keep a) table

filterWithKey :: (KEY -> a -> Bool) -> MAP a -> MAP a
filterWithKey keep table = sift (\k a -> if keep k a then Just a else Nothing) table

partition :: (a -> Bool) -> MAP a -> (MAP a, MAP a)
partition keep table = partitionWithKey (\_ a -> keep a) table

partitionWithKey :: (KEY -> a -> Bool) -> MAP a -> (MAP a, MAP a)
partitionWithKey keep table = separate (\k a -> if keep k a then Left a else Right a) table

takeWhileAntitone, dropWhileAntitone :: (KEY -> Bool) -> MAP a -> MAP a
takeWhileAntitone holds table = fst (spanAntitone holds table)
dropWhileAntitone holds table = snd (spanAntitone holds table)

foldr, foldr' :: (a -> b -> b) -> b -> MAP a -> b
foldr f z table = foldrWithKey (\_ a later -> f a later) z table
foldr' f z table = foldrWithKey' (\_ a later -> f a later) z table

foldl, foldl' :: (b -> a -> b) -> b -> MAP a -> b
foldl f z table = foldlWithKey (\earlier _ a -> f earlier a) z table
foldl' f z table = foldlWithKey' (\earlier _ a -> f earlier a) z table

-- The map, once each of its values is evaluated.
settled :: MAP a -> MAP a
settled table = foldl' (\_ a -> a `seq` ()) () table `seq` table

elems :: MAP a -> [a]
elems table = foldr (:) [] table

keys :: MAP a -> [KEY]
keys table = foldrWithKey (\k _ later -> k : later) [] table

assocs, toList, toAscList, toDescList :: MAP a -> [(KEY, a)]
assocs table = toList table
toList table = foldrWithKey (\k a later -> (k, a) : later) [] table
toAscList table = toList table
toDescList table = foldlWithKey (\earlier k a -> (k, a) : earlier) [] table

instance (OF_KEYS(Ord) Ord a) => Ord (MAP a) where
  compare first second = compare (toList first) (toList second)

instance (OF_KEYS(Show) Show a) => Show (MAP a) where
  showsPrec precedence table = showsApplied "fromList" precedence (toList table)

instance (OF_KEYS(Ord) OF_KEYS(Read) Read a) => Read (MAP a) where
  readsPrec precedence = readsApplied "fromList" placeAll precedence

instance (OF_KEYS(NFData) NFData a) => NFData (MAP a) where
  rnf table = foldlWithKey' (\_ k a -> RNF_KEY(k) rnf a) () table

instance EQUATED Eq1 (MAP) where
  liftEq same first second = liftEq (liftEq same) (toList first) (toList second)

instance ORDERED Ord1 (MAP) where
  liftCompare order first second = liftCompare (liftCompare order) (toList first) (toList second)

instance SHOWN Show1 (MAP) where
  liftShowsPrec one list precedence table = showsUnaryWith (const (liftShowList one list)) "fromList" precedence (toList table)

instance ORDERED Semigroup (MAP a) where
  first <> second = union first second
  stimes count table = Base.stimesIdempotentMonoid count table

instance ORDERED Monoid (MAP a) where
  mempty = empty
  mconcat tables = unions tables

instance Foldable (MAP) where
  foldMap f table = foldMapWithKey (\_ a -> f a) table
  foldr f z table = foldr f z table
  foldr' f z table = foldr' f z table
  foldl f z table = foldl f z table
  foldl' f z table = foldl' f z table
  length table = size table
  null table = null table

instance Traversable (MAP) where
  traverse f table = walk (\_ a -> f a) table
