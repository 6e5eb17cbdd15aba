-- The instances of a transformer whose constructor WRAP, called NAME, holds an action that gives an INNER.
-- SELF is the transformer without its last two arguments, and ALSO(C) what an instance of C needs of them.

instance Functor m => Functor (SELF m) where
  fmap f (WRAP m) = WRAP (fmap (fmap f) m)

instance Foldable m => Foldable (SELF m) where
  foldMap f (WRAP m) = foldMap (foldMap f) m

instance Traversable m => Traversable (SELF m) where
  traverse f (WRAP m) = fmap WRAP (traverse (traverse f) m)

instance MonadTrans (SELF) where
  lift action = WRAP (action >>= \a -> return (pure a))

instance MonadIO m => MonadIO (SELF m) where
  liftIO action = lift (liftIO action)

instance (ALSO(Eq) Eq1 m) => Eq1 (SELF m) where
  liftEq same (WRAP a) (WRAP b) = liftEq (liftEq same) a b

instance (ALSO(Ord) Ord1 m) => Ord1 (SELF m) where
  liftCompare order (WRAP a) (WRAP b) = liftCompare (liftCompare order) a b

instance (ALSO(Read) Read1 m) => Read1 (SELF m) where
  liftReadsPrec one list = readsData (readsUnaryWith (liftReadsPrec (liftReadsPrec one list) (liftReadList one list)) NAME WRAP)

instance (ALSO(Show) Show1 m) => Show1 (SELF m) where
  liftShowsPrec one list precedence (WRAP m) = showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) NAME precedence m

instance (ALSO(Eq) Eq1 m, Eq a) => Eq (SELF m a) where (==) = eq1
instance (ALSO(Ord) Ord1 m, Ord a) => Ord (SELF m a) where compare = compare1
instance (ALSO(Read) Read1 m, Read a) => Read (SELF m a) where readsPrec = readsPrec1
instance (ALSO(Show) Show1 m, Show a) => Show (SELF m a) where showsPrec = showsPrec1

liftCallCC :: CallCC m (INNER a) (INNER b) -> CallCC (SELF m) a b
liftCallCC callCC body = WRAP (callCC (\jump -> case body (WRAP . jump . pure) of WRAP m -> m))
