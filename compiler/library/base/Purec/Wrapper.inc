-- The instances of a newtype `WRAPPER a` that holds exactly one `a`, in a constructor of the same name.

instance Functor WRAPPER where
  fmap f (WRAPPER a) = WRAPPER (f a)

instance Foldable WRAPPER where
  foldMap f (WRAPPER a) = f a
  foldr f z (WRAPPER a) = f a z

instance Traversable WRAPPER where
  traverse f (WRAPPER a) = fmap WRAPPER (f a)

instance Applicative WRAPPER where
  pure a = WRAPPER a
  WRAPPER f <*> WRAPPER a = WRAPPER (f a)

instance Monad WRAPPER where
  WRAPPER a >>= f = f a

instance MonadFix WRAPPER where
  mfix f = let result@(WRAPPER a) = f a in result

instance MonadZip WRAPPER where
  mzipWith f (WRAPPER a) (WRAPPER b) = WRAPPER (f a b)

#undef WRAPPER
