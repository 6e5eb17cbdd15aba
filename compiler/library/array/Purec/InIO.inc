  -- The methods of MArray for IN_IO, a newtype of an array in ST.
  getBounds (IN_IO table) = stToIO (getBounds table)
  getNumElements (IN_IO table) = stToIO (getNumElements table)
  newArray limits e = stToIO (newArray limits e) >>= \table -> return (IN_IO table)
  newArray_ limits = stToIO (newArray_ limits) >>= \table -> return (IN_IO table)
  unsafeRead (IN_IO table) position = stToIO (unsafeRead table position)
  unsafeWrite (IN_IO table) position e = stToIO (unsafeWrite table position e)
  readArray (IN_IO table) i = stToIO (readArray table i)
  writeArray (IN_IO table) i e = stToIO (writeArray table i e)
  frozenInPlace (IN_IO table) = stToIO (frozenInPlace table)
  frozenCopy (IN_IO table) = stToIO (frozenCopy table)
  thawedCopy stored = fmap (fmap IN_IO . stToIO) (thawedCopy stored)
#undef IN_IO
