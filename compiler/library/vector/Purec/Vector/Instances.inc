-- The instances that boxed and unboxed vectors both have.

instance (OK(a), Eq a) => Eq (Vector a) where (==) = eqBy (==)
instance (OK(a), Ord a) => Ord (Vector a) where compare = cmpBy compare
instance (OK(a), Show a) => Show (Vector a) where showsPrec _ vector = shows (toList vector)
instance (OK(a), Read a) => Read (Vector a) where readsPrec precedence text = [(fromList list, rest) | (list, rest) <- readsPrec precedence text]
instance OK(a) => Semigroup (Vector a) where (<>) = (++)
instance OK(a) => Monoid (Vector a) where { mempty = empty; mconcat = concat }

instance OK(a) => List.IsList (Vector a) where
  type Item (Vector a) = a
  fromList = fromList
  toList = toList
