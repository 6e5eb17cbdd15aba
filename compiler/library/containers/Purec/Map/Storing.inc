-- The operations that store new values, as far as Map and IntMap share them. MAP is the type without its last
-- argument, KEY that of its keys, and ORDERED and EQUATED the contexts that comparing keys needs. STORED(a) is a
-- pattern for a value that is about to be stored: it has a bang in the strict modules, where SETTLED(table) evaluates
-- all of a new map's values.

stored :: Maybe a -> Maybe a
stored entry = case entry of
  Just STORED(_) -> entry
  Nothing -> Nothing

fromListWith :: ORDERED (a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWith f entries = Base.foldl' (\done (k, a) -> insertWith f k a done) empty entries

fromListWithKey :: ORDERED (KEY -> a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWithKey f entries = Base.foldl' (\done (k, a) -> insertWith (f k) k a done) empty entries

fromAscList :: EQUATED [(KEY, a)] -> MAP a
fromAscList entries = fromAscListWith const entries

fromAscListWith :: EQUATED (a -> a -> a) -> [(KEY, a)] -> MAP a
fromAscListWith f entries = fromAscListWithKey (const f) entries

fromAscListWithKey :: EQUATED (KEY -> a -> a -> a) -> [(KEY, a)] -> MAP a
fromAscListWithKey f entries = fromDistinctAscList (distinct f entries)

distinct :: EQUATED (KEY -> a -> a -> a) -> [(KEY, a)] -> [(KEY, a)]
distinct f (entry@(j, earlier) : rest@((k, later) : others))
  | j == k = let STORED(both) = f k later earlier in distinct f ((k, both) : others)
  | otherwise = entry : distinct f rest
distinct _ short = short

fromDistinctAscList :: [(KEY, a)] -> MAP a
fromDistinctAscList entries = fromSorted [entry | entry@(_, STORED(_)) <- entries]

insertWithKey :: ORDERED (KEY -> a -> a -> a) -> KEY -> a -> MAP a -> MAP a
insertWithKey f k a table = insertWith (f k) k a table

insertLookupWithKey :: ORDERED (KEY -> a -> a -> a) -> KEY -> a -> MAP a -> (Maybe a, MAP a)
insertLookupWithKey f k a table = let { !old = lookup k table; !new = insertWithKey f k a table } in (old, new)

adjust :: ORDERED (a -> a) -> KEY -> MAP a -> MAP a
adjust f k table = adjustWithKey (\_ a -> f a) k table

update :: ORDERED (a -> Maybe a) -> KEY -> MAP a -> MAP a
update f k table = alter (>>= f) k table

updateWithKey :: ORDERED (KEY -> a -> Maybe a) -> KEY -> MAP a -> MAP a
updateWithKey f k table = update (f k) k table

alterF :: ORDERED_AND(Functor f) (Maybe a -> f (Maybe a)) -> KEY -> MAP a -> f (MAP a)
alterF f !k table = fmap (\entry -> alter (const entry) k table) (f (lookup k table))

unionWith :: ORDERED (a -> a -> a) -> MAP a -> MAP a -> MAP a
unionWith f first second = unionWithKey (\_ a b -> f a b) first second

unionsWith :: ORDERED_AND(Foldable t) (a -> a -> a) -> t (MAP a) -> MAP a
unionsWith f tables = Base.foldl' (unionWith f) empty tables

differenceWith :: ORDERED (a -> b -> Maybe a) -> MAP a -> MAP b -> MAP a
differenceWith f first second = differenceWithKey (const f) first second

differenceWithKey :: ORDERED (KEY -> a -> b -> Maybe a) -> MAP a -> MAP b -> MAP a
differenceWithKey f first second = mergeWithKey f id (const empty) first second

intersectionWith :: ORDERED (a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWith f first second = intersectionWithKey (\_ a b -> f a b) first second

intersectionWithKey :: ORDERED (KEY -> a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWithKey f first second = mergeWithKey (\k a b -> Just (f k a b)) (const empty) (const empty) first second

mergeWithKey :: ORDERED (KEY -> a -> b -> Maybe c) -> (MAP a -> MAP c) -> (MAP b -> MAP c) -> MAP a -> MAP b -> MAP c
mergeWithKey both onlyFirst onlySecond first second = combine (\k a b -> stored (both k a b)) onlyFirst onlySecond first second

map :: (a -> b) -> MAP a -> MAP b
map f table = mapWithKey (\_ a -> f a) table

traverseWithKey :: Applicative f => (KEY -> a -> f b) -> MAP a -> f (MAP b)
traverseWithKey f table = fmap (\result -> SETTLED(result)) (walk f table)

traverseMaybeWithKey :: Applicative f => (KEY -> a -> f (Maybe b)) -> MAP a -> f (MAP b)
traverseMaybeWithKey f table = fmap (mapMaybe id) (walk f table)

mapAccum :: (s -> a -> (s, b)) -> s -> MAP a -> (s, MAP b)
mapAccum f start table = mapAccumWithKey (\s _ a -> f s a) start table

mapAccumWithKey, mapAccumRWithKey :: (s -> KEY -> a -> (s, b)) -> s -> MAP a -> (s, MAP b)
mapAccumWithKey f start table = case traverseWithKey (\k a -> Rightwards (\s -> f s k a)) table of Rightwards run -> run start
mapAccumRWithKey f start table = case traverseWithKey (\k a -> Leftwards (\s -> f s k a)) table of Leftwards run -> run start

mapMaybe :: (a -> Maybe b) -> MAP a -> MAP b
mapMaybe f table = mapMaybeWithKey (\_ a -> f a) table

mapMaybeWithKey :: (KEY -> a -> Maybe b) -> MAP a -> MAP b
mapMaybeWithKey f table = sift (\k a -> stored (f k a)) table

mapEither :: (a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEither f table = mapEitherWithKey (\_ a -> f a) table

mapEitherWithKey :: (KEY -> a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEitherWithKey f table = case separate f table of (lefts, rights) -> (SETTLED(lefts), SETTLED(rights))

updateMin, updateMax :: (a -> Maybe a) -> MAP a -> MAP a
updateMin f table = updateMinWithKey (const f) table
updateMax f table = updateMaxWithKey (const f) table

updateMinWithKey, updateMaxWithKey :: (KEY -> a -> Maybe a) -> MAP a -> MAP a
updateMinWithKey f table = reviseMin (\k a -> stored (f k a)) table
updateMaxWithKey f table = reviseMax (\k a -> stored (f k a)) table
