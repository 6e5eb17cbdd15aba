-- Loaded once Foreign.Storable and Data.Complex are.
module Purec.Bridge.Storable () where

import Data.Complex
import Foreign.Storable
import Purec.Pointer

instance Storable a => Storable (Complex a) where
  sizeOf whole = 2 * sizeOf (realPart whole)
  alignment whole = alignment (realPart whole)
  peek place = (:+) <$> peekElemOff (castPtr place) 0 <*> peekElemOff (castPtr place) 1
  poke place (a :+ b) = pokeElemOff (castPtr place) 0 a >> pokeElemOff (castPtr place) 1 b
