{-# LANGUAGE CPP, TypeFamilies, UndecidableInstances #-}
-- The class of monads that can run `ST`.
module Purec.PrimMonad (PrimMonad (..)) where

import Purec.Base (RealWorld, ST, stToIO)
#include "Purec/Mtl/Imports.inc"

class Monad m => PrimMonad m where
  type PrimState m
  stToPrim :: ST (PrimState m) a -> m a

instance PrimMonad (ST s) where { type PrimState (ST s) = s; stToPrim action = action }
instance PrimMonad IO where { type PrimState IO = RealWorld; stToPrim = stToIO }

#define LIFTED(T) PrimMonad (T m) where { type PrimState (T m) = PrimState m; stToPrim action = lift (stToPrim action) }

instance PrimMonad m => LIFTED(ContT r)
instance PrimMonad m => LIFTED(ExceptT e)
instance PrimMonad m => LIFTED(IdentityT)
instance PrimMonad m => LIFTED(MaybeT)
instance PrimMonad m => LIFTED(ReaderT r)
instance PrimMonad m => LIFTED(LazyState.StateT s)
instance PrimMonad m => LIFTED(StrictState.StateT s)
instance (Monoid w, PrimMonad m) => LIFTED(LazyWriter.WriterT w)
instance (Monoid w, PrimMonad m) => LIFTED(StrictWriter.WriterT w)
instance (Monoid w, PrimMonad m) => LIFTED(LazyRWS.RWST r w s)
instance (Monoid w, PrimMonad m) => LIFTED(StrictRWS.RWST r w s)
