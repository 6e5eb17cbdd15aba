-- Giving an action its own result.
module Purec.Knot (tieKnot, fixST, cycleMessage) where

import Data.IORef
import Purec.Base

foreign import primitive "literal cyclic evaluation in fixIO" cycleMessage :: Bytes
foreign import primitive "Cast" asIO :: ST s a -> IO a
foreign import primitive "Cast" asST :: IO a -> ST s a

tieKnot :: (a -> IO a) -> IO a
tieKnot use = do
  cell <- newIORef (failWith cycleMessage)
  result <- use (performInRegion (barrier >> readIORef cell))
  writeIORef cell result
  -- Nothing that needs the result may be done before it is stored.
  barrier
  return result

fixST :: (a -> ST s a) -> ST s a
fixST use = asST (tieKnot (asIO . use))
