-- Foldable and Traversable.

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\a rest -> f a `mappend` rest) mempty t
  foldMap' f t = foldl' (\done a -> done <> f a) mempty t
  foldr f z t = case foldMap (\a -> Composed (f a)) t of Composed all' -> all' z
  foldr' f z t = foldl' (flip f) z (reverse (toList t))
  foldl f z t = foldl f z (toList t)
  foldl' f z t = foldl' f z (toList t)
  foldr1 f t = foldr1 f (toList t)
  foldl1 f t = foldl1 f (toList t)
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\count _ -> count + 1) 0 t
  elem a t = any (== a) t
  maximum t = maximum (toList t)
  minimum t = minimum (toList t)
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t

  -- The Prelude exports these as plain functions. As methods, a use at a list is a call of the
  -- list's own loop.
  concat :: t [a] -> [a]
  concatMap :: (a -> [b]) -> t a -> [b]
  and, or :: t Bool -> Bool
  all, any :: (a -> Bool) -> t a -> Bool
  mapM_ :: Monad m => (a -> m b) -> t a -> m ()
  concat t = foldr (++) [] t
  concatMap f t = foldr (\a rest -> f a ++ rest) [] t
  and t = foldr (&&) True t
  or t = foldr (||) False t
  all holds t = foldr (\a rest -> holds a && rest) True t
  any holds t = foldr (\a rest -> holds a || rest) False t
  mapM_ f t = mapM_ f (toList t)

newtype Composed a = Composed (a -> a)

instance Semigroup (Composed a) where
  Composed f <> Composed g = Composed (f . g)

instance Monoid (Composed a) where
  mempty = Composed id

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = mapM id t

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem a t = not (elem a t)

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = mapM_ id t

instance Foldable [] where
  foldr _ z [] = z
  foldr f z (a : as) = f a (foldr f z as)

  foldl _ z [] = z
  foldl f z (a : as) = foldl f (f z a) as

  foldl' _ !z [] = z
  foldl' f !z (a : as) = foldl' f (f z a) as

  foldr1 _ [] = error "Prelude.foldr1: empty list"
  foldr1 _ [a] = a
  foldr1 f (a : as) = f a (foldr1 f as)

  foldl1 _ [] = error "Prelude.foldl1: empty list"
  foldl1 f (a : as) = foldl f a as

  toList as = as

  null [] = True
  null (_ : _) = False

  length list = count 0 list
    where
      count !n [] = n
      count !n (_ : as) = count (n + 1) as

  elem _ [] = False
  elem x (a : as) = if x == a then True else elem x as

  maximum [] = error "Prelude.maximum: empty list"
  maximum (a : as) = foldl' max a as

  minimum [] = error "Prelude.minimum: empty list"
  minimum (a : as) = foldl' min a as

  -- As nested loops, these fuse with what they are given and with their consumer.
  concat lists = [a | as <- lists, a <- as]
  concatMap f as = [b | a <- as, b <- f a]

  and [] = True
  and (a : as) = if a then and as else False

  or [] = False
  or (a : as) = if a then True else or as

  all _ [] = True
  all holds (a : as) = if holds a then all holds as else False

  any _ [] = False
  any holds (a : as) = if holds a then True else any holds as

  mapM_ _ [] = return ()
  mapM_ f (a : as) = f a >>= \_ -> mapM_ f as

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (a : as) = liftA2 (:) (f a) (traverse f as)

  mapM _ [] = return []
  mapM f (a : as) = f a >>= \b -> mapM f as >>= \bs -> return (b : bs)

deriving instance Foldable Maybe
deriving instance Traversable Maybe
deriving instance Foldable (Either e)
deriving instance Traversable (Either e)
deriving instance Foldable ((,) a)
deriving instance Traversable ((,) a)
