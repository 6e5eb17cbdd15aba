-- What a merge does with a key that one map has, and with one that both have.

data WhenMissing f KEY_PARAMETER x y = WhenMissing (MAP x -> f (MAP y)) (KEY -> x -> f (Maybe y))

newtype WhenMatched f KEY_PARAMETER x y z = WhenMatched (KEY -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f KEY_PARAMETER x y -> KEY -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ one) = one

runWhenMatched :: WhenMatched f KEY_PARAMETER x y z -> KEY -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) = both

instance Monad f => Functor (WhenMissing f KEY_PARAMETER x) where
  fmap f (WhenMissing subtree one) = WhenMissing (fmap (fmap f) . subtree) (\k x -> fmap (fmap f) (one k x))

instance Functor f => Functor (WhenMatched f KEY_PARAMETER x y) where
  fmap f (WhenMatched both) = WhenMatched (\k x y -> fmap (fmap f) (both k x y))

dropMissing :: Applicative f => WhenMissing f KEY_PARAMETER x y
dropMissing = WhenMissing (\_ -> pure empty) (\_ _ -> pure Nothing)

preserveMissing, preserveMissing' :: Applicative f => WhenMissing f KEY_PARAMETER x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))
preserveMissing' = WhenMissing (\table -> pure $! settled table) (\_ !x -> pure (Just x))

filterMissing :: Applicative f => (KEY -> x -> Bool) -> WhenMissing f KEY_PARAMETER x x
filterMissing keep = WhenMissing (\table -> pure $! filterWithKey keep table) (\k x -> pure $! if keep k x then Just x else Nothing)

filterAMissing :: Applicative f => (KEY -> x -> f Bool) -> WhenMissing f KEY_PARAMETER x x
filterAMissing keep = WhenMissing (fmap (sift (const id)) . walk one) one
  where one k x = fmap (\kept -> if kept then Just x else Nothing) (keep k x)

lmapWhenMissing :: (b -> a) -> WhenMissing f KEY_PARAMETER a x -> WhenMissing f KEY_PARAMETER b x
lmapWhenMissing f (WhenMissing subtree one) = WhenMissing (subtree . fmap f) (\k -> one k . f)

contramapFirstWhenMatched :: (b -> a) -> WhenMatched f KEY_PARAMETER a y z -> WhenMatched f KEY_PARAMETER b y z
contramapFirstWhenMatched f (WhenMatched both) = WhenMatched (\k -> both k . f)

contramapSecondWhenMatched :: (b -> a) -> WhenMatched f KEY_PARAMETER x a z -> WhenMatched f KEY_PARAMETER x b z
contramapSecondWhenMatched f (WhenMatched both) = WhenMatched (\k x -> both k x . f)

merge
  :: ORDERED SimpleWhenMissing KEY_PARAMETER a c -> SimpleWhenMissing KEY_PARAMETER b c -> SimpleWhenMatched KEY_PARAMETER a b c
  -> MAP a -> MAP b -> MAP c
merge onlyFirst onlySecond both first second = runIdentity (mergeA onlyFirst onlySecond both first second)
