{-# LANGUAGE TypeFamilies #-}
-- Vectors of lazy values: a start and a count in an array.
module Purec.Vector.Boxed (Vector, MVector, IOVector, STVector) where

import Purec.Base (RealWorld)
import Purec.Cells
import Purec.Vector.Classes hiding (MVector, Vector)
import qualified Purec.Vector.Classes as G

data MVector s a = MVector !Int !Int !(Cells s a)

data Vector a = Vector !Int !Int !(FrozenCells a)

type IOVector = MVector RealWorld

type STVector s = MVector s

type instance Mutable Vector = MVector

instance G.MVector MVector a where
  sizeOfMutable (MVector _ count _) = count
  sliceMutable from count (MVector start _ cells) = MVector (start + from) count cells
  distanceTo (MVector i _ a) (MVector j _ b) = if sameCells a b then Just (j - i) else Nothing
  allocate count = fmap (MVector 0 count) (newCells count (errorWithoutStackTrace "Data.Vector.Mutable: uninitialised element"))
  load (MVector start _ cells) index = readCell cells (start + index)
  store (MVector start _ cells) index a = writeCell cells (start + index) a

instance G.Vector Vector a where
  sizeOfFrozen (Vector _ count _) = count
  sliceFrozen from count (Vector start _ cells) = Vector (start + from) count cells
  freezeInPlace (MVector start count cells) = freezeCells cells >>= \frozen -> return $! Vector start count frozen
  elementAt (Vector start _ cells) index = cellAt cells (start + index)
  fetch (Vector start _ cells) index = peekCell cells (start + index)
