-- Mutable variables in ST.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Purec.Base
import Purec.Cells

newtype STRef s a = STRef (Cells s a)

instance Eq (STRef s a) where
  STRef a == STRef b = sameCells a b

newSTRef :: a -> ST s (STRef s a)
newSTRef a = newCells 1 a >>= \cell -> return (STRef cell)

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = readCell cell 0

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) a = writeCell cell 0 a

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef variable f = readSTRef variable >>= \old -> writeSTRef variable (f old)
modifySTRef' variable f = readSTRef variable >>= \old -> let !new = f old in writeSTRef variable new
