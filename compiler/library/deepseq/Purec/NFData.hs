-- The classes of Control.DeepSeq, which has the instances for the types of `base`. Other instances are with their types.
module Purec.NFData (NFData (..), NFData1 (..), NFData2 (..)) where

class NFData a where
  rnf :: a -> ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()
