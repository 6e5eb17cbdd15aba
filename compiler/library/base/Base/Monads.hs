-- Monoids, functors and monads.

infixr 6 <>
infixr 5 :|
infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

-- Data.List.NonEmpty has its functions.
data NonEmpty a = a :| [a] deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral n => n -> a -> a
  sconcat (first :| others) = foldr1 (<>) (first : others)
  stimes n a
    | n <= 0 = error "stimes: positive multiplier expected"
    | n == 1 = a
    | even n = stimes (n `quot` 2) (a <> a)
    | otherwise = stimes (n `quot` 2) (a <> a) <> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend a b = a <> b
  mconcat parts = foldr mappend mempty parts

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  a <$ m = fmap (\_ -> a) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  f <*> a = liftA2 id f a
  liftA2 f a b = fmap f a <*> b
  a *> b = (id <$ a) <*> b
  a <* b = liftA2 const a b

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> next = m >>= \_ -> next
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let { oneOrMore = liftA2 (:) item anyNumber; anyNumber = oneOrMore <|> pure [] } in oneOrMore
  many item = let anyNumber = liftA2 (:) item anyNumber <|> pure [] in anyNumber

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

stimesMonoid, stimesIdempotentMonoid :: (Integral n, Monoid a) => n -> a -> a
stimesMonoid n a
  | n < 0 = error "stimesMonoid: negative multiplier"
  | n == 0 = mempty
  | n == 1 = a
  | even n = stimesMonoid (n `quot` 2) (a <> a)
  | otherwise = stimesMonoid (n `quot` 2) (a <> a) <> a
stimesIdempotentMonoid n a
  | n < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if n == 0 then mempty else a

instance Semigroup [a] where
  (<>) = (++)
  stimes n list
    | n < 0 = error "stimes: [], negative multiplier"
    | otherwise = concat (replicate (fromIntegral n) list)

instance Monoid [a] where
  mempty = []
  mconcat = concat

instance Semigroup Ordering where
  EQ <> later = later
  decided <> _ = decided
  stimes n a = stimesIdempotentMonoid n a

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> b = b
  a <> Nothing = a
  Just a <> Just b = Just (a <> b)
  stimes n a = if n == 0 then Nothing else fmap (stimes n) a

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> b = b
  a <> _ = a

instance Semigroup b => Semigroup (a -> b) where
  (f <> g) x = f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance Semigroup (NonEmpty a) where
  (a :| as) <> (b :| bs) = a :| (as ++ b : bs)

instance Applicative NonEmpty where
  pure a = a :| []
  fs <*> as = fs >>= \f -> fmap f as

instance Monad NonEmpty where
  ~(a :| as) >>= f = let b :| bs = f a in b :| (bs ++ concatMap (toList . f) as)

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure a = [a]
  fs <*> as = [f a | f <- fs, a <- as]
  liftA2 f as bs = [f a b | a <- as, b <- bs]
  as *> bs = [b | _ <- as, b <- bs]

instance Monad [] where
  as >>= f = concatMap f as

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

deriving instance Functor Maybe

instance Applicative Maybe where
  pure = Just
  Just f <*> a = fmap f a
  Nothing <*> _ = Nothing
  Just _ *> b = b
  Nothing *> _ = Nothing

instance Monad Maybe where
  Just a >>= f = f a
  Nothing >>= _ = Nothing

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> b = b
  a <|> _ = a

instance MonadPlus Maybe

deriving instance Functor (Either e)

instance Applicative (Either e) where
  pure = Right
  Right f <*> a = fmap f a
  Left e <*> _ = Left e

instance Monad (Either e) where
  Right a >>= f = f a
  Left e >>= _ = Left e

instance Functor ((->) r) where
  fmap f g r = f (g r)

instance Applicative ((->) r) where
  pure a _ = a
  (f <*> a) r = f r (a r)

instance Monad ((->) r) where
  (a >>= f) r = f (a r) r

deriving instance Functor ((,) a)
deriving instance Functor ((,,) a b)
deriving instance Functor ((,,,) a b c)

instance Monoid w => Applicative ((,) w) where
  pure a = (mempty, a)
  (v, f) <*> (w, a) = (v <> w, f a)

instance Monoid w => Monad ((,) w) where
  (v, a) >>= f = case f a of (w, b) -> (v <> w, b)

instance (Monoid v, Monoid w) => Applicative ((,,) v w) where
  pure a = (mempty, mempty, a)
  (v, w, f) <*> (v', w', a) = (v <> v', w <> w', f a)

instance (Monoid v, Monoid w) => Monad ((,,) v w) where
  (v, w, a) >>= f = case f a of (v', w', b) -> (v <> v', w <> w', b)
