{-# LANGUAGE DefaultSignatures #-}
-- The classes of Control.DeepSeq, which has the instances for the types of `base`. Other instances are with their types.
module Purec.NFData (NFData (..), NFData1 (..), NFData2 (..), Derivable (..)) where

class NFData a where
  rnf :: a -> ()
  default rnf :: Derivable a => a -> ()
  rnf = derivedRnf

-- Its one instance, for every type that has a generic representation, is loaded with GHC.Generics.
class Derivable a where
  derivedRnf :: a -> ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()
