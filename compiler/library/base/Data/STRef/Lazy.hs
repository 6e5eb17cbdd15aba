-- Mutable variables in lazy state threads.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

newSTRef :: a -> ST s (STRef s a)
newSTRef a = strictToLazyST (Strict.newSTRef a)

readSTRef :: STRef s a -> ST s a
readSTRef variable = strictToLazyST (Strict.readSTRef variable)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef variable a = strictToLazyST (Strict.writeSTRef variable a)

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef variable f = strictToLazyST (Strict.modifySTRef variable f)
