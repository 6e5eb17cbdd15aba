-- Boxes that are empty or full. A program has one thread, so to wait for one is to fail.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, withMVarMasked, modifyMVar_, modifyMVar, modifyMVarMasked_, modifyMVarMasked
  ) where

import Data.IORef
import Purec.Base
import Purec.Blocked

newtype MVar a = MVar (IORef (Maybe a)) deriving Eq

newEmptyMVar :: IO (MVar a)
newEmptyMVar = fmap MVar (newIORef Nothing)

newMVar :: a -> IO (MVar a)
newMVar a = fmap MVar (newIORef (Just a))

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar box) = readIORef box
tryTakeMVar (MVar box) = readIORef box >>= \held -> writeIORef box Nothing >> return held

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar box) a = readIORef box >>= maybe (writeIORef box (Just a) >> return True) (\_ -> return False)

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = fmap null (tryReadMVar box)

takeMVar, readMVar :: MVar a -> IO a
takeMVar box = tryTakeMVar box >>= maybe blockForever return
readMVar box = tryReadMVar box >>= maybe blockForever return

putMVar :: MVar a -> a -> IO ()
putMVar box a = tryPutMVar box a >>= \isDone -> if isDone then return () else blockForever

masked :: IO a -> IO a
masked action = currentMask >>= \outer -> underMask (atLeastMasked outer) action

swapMVar :: MVar a -> a -> IO a
swapMVar box new = masked (takeMVar box >>= \old -> putMVar box new >> return old)

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box use = withResource (takeMVar box) (putMVar box) use
withMVarMasked box use = masked (withMVar box use)

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = currentMask >>= \outer -> masked $ do
  old <- takeMVar box
  (new, result) <- catchThrown (underMask outer (change old >>= \pair -> return $! pair)) $ \thrown ->
    putMVar box old >> raiseThrown thrown
  putMVar box new
  return result
modifyMVarMasked box change = masked (modifyMVar box change)

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = modifyMVar box (fmap (\new -> (new, ())) . change)
modifyMVarMasked_ box change = masked (modifyMVar_ box change)
