-- IO and ST, which are both Core's actions.

foreign import primitive "Ret" returnIO :: a -> IO a
foreign import primitive "Then" bindIO :: IO a -> (a -> IO b) -> IO b
foreign import primitive "Next" thenIO :: IO a -> IO b -> IO b

instance Functor IO where
  fmap f m = m >>= \a -> return (f a)

instance Applicative IO where
  pure = returnIO
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  (*>) = thenIO

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = catchIOError first (\_ -> second)

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = return mempty

type role ST nominal representational
data ST s a

data RealWorld

foreign import primitive "Ret" returnST :: a -> ST s a
foreign import primitive "Then" bindST :: ST s a -> (a -> ST s b) -> ST s b
foreign import primitive "Next" thenST :: ST s a -> ST s b -> ST s b
foreign import primitive "Region" runST :: (forall s. ST s a) -> a
foreign import primitive "Cast" stToIO :: ST RealWorld a -> IO a

instance Functor (ST s) where
  fmap f m = m >>= \a -> return (f a)

instance Applicative (ST s) where
  pure = returnST
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  (*>) = thenST

instance Monad (ST s) where
  (>>=) = bindST
  (>>) = thenST

instance MonadFail (ST s) where
  fail message = error message
