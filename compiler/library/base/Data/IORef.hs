-- Mutable variables in IO. A program has one thread, so every change is atomic.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Data.STRef
import Purec.Base

newtype IORef a = IORef (STRef RealWorld a) deriving Eq

newIORef :: a -> IO (IORef a)
newIORef a = stToIO (newSTRef a) >>= \variable -> return (IORef variable)

readIORef :: IORef a -> IO a
readIORef (IORef variable) = stToIO (readSTRef variable)

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef variable) a = stToIO (writeSTRef variable a)
atomicWriteIORef variable a = writeIORef variable a

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef (IORef variable) f = stToIO (modifySTRef variable f)
modifyIORef' (IORef variable) f = stToIO (modifySTRef' variable f)

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef variable f = readIORef variable >>= \old -> case f old of
  (new, result) -> writeIORef variable new >> return result
atomicModifyIORef' variable f = readIORef variable >>= \old -> case f old of
  (!new, !result) -> writeIORef variable new >> return result
