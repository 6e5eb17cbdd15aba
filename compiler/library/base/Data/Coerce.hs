-- Conversion between types that have the same representation.
module Data.Coerce (Coercible, coerce) where

import Purec.Base (Coercible)

foreign import primitive "Cast" coerce :: Coercible a b => a -> b
