{-# LANGUAGE CPP, TypeFamilies #-}
-- The monads in which mutable arrays can be used.
module Control.Monad.Primitive (PrimMonad (PrimState), PrimBase, RealWorld, stToPrim, ioToPrim, primToST, primToIO, primToPrim, liftPrim) where

import Purec.Base (RealWorld, ST, stToIO)
import Purec.PrimMonad

foreign import primitive "Cast" ioAsST :: IO a -> ST RealWorld a

class PrimMonad m => PrimBase m where
  primToST :: m a -> ST (PrimState m) a

instance PrimBase (ST s) where primToST = id
instance PrimBase IO where primToST = ioAsST

ioToPrim :: (PrimMonad m, PrimState m ~ RealWorld) => IO a -> m a
ioToPrim action = stToPrim (ioAsST action)

primToIO :: (PrimBase m, PrimState m ~ RealWorld) => m a -> IO a
primToIO action = stToIO (primToST action)

primToPrim, liftPrim :: (PrimBase m, PrimMonad n, PrimState m ~ PrimState n) => m a -> n a
primToPrim action = stToPrim (primToST action)
liftPrim = primToPrim
