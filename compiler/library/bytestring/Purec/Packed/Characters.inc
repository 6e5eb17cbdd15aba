-- The instances of a type that `pack` and `unpack` convert from and to a String.

instance Show PACKED where
  showsPrec precedence part = showsPrec precedence (unpack part)

instance Read PACKED where
  readsPrec precedence text = [(pack found, rest) | (found, rest) <- readsPrec precedence text]

instance IsString PACKED where
  fromString = pack
