{-# LANGUAGE UndecidableInstances #-}
-- Loaded once Control.DeepSeq and GHC.Generics are.
module Purec.Bridge.DeepGeneric () where

import GHC.Generics
import Purec.NFData

instance (Generic a, Deep (Rep a)) => Derivable a where
  derivedRnf a = deep (from a)

class Deep f where
  deep :: f p -> ()

instance Deep V1 where deep a = a `seq` ()
instance Deep U1 where deep U1 = ()
instance NFData a => Deep (K1 i a) where deep (K1 a) = rnf a
instance Deep f => Deep (M1 i c f) where deep (M1 a) = deep a
instance (Deep f, Deep g) => Deep (f :*: g) where deep (a :*: b) = deep a `seq` deep b
instance (Deep f, Deep g) => Deep (f :+: g) where { deep (L1 a) = deep a; deep (R1 b) = deep b }
