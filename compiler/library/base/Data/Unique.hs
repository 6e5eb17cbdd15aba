-- Values that differ from all those made before.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import Purec.Base

newtype Unique = Unique Int deriving (Eq, Ord)

lastUnique :: IORef Int
lastUnique = performInRegion (newIORef 0)
{-# NOINLINE lastUnique #-}

newUnique :: IO Unique
newUnique = modifyIORef' lastUnique (+ 1) >> fmap Unique (readIORef lastUnique)

hashUnique :: Unique -> Int
hashUnique (Unique number) = number
