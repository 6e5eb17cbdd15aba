-- Queues without a bound. A program has one thread, so to read an empty one is to fail.
module Control.Concurrent.Chan (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Control.Concurrent.MVar
import Data.IORef
import Purec.Base

-- Where to read, and where to write. Copies share the second.
data Chan a = Chan (IORef (Link a)) (IORef (Link a)) deriving Eq

newtype Link a = Link (MVar (a, Link a))

newChan :: IO (Chan a)
newChan = fmap Link newEmptyMVar >>= \end -> Chan <$> newIORef end <*> newIORef end

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ back) a = do
  Link end <- readIORef back
  next <- fmap Link newEmptyMVar
  putMVar end (a, next)
  writeIORef back next

readChan :: Chan a -> IO a
readChan (Chan front _) = do
  Link first <- readIORef front
  (a, next) <- readMVar first
  writeIORef front next
  return a

dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ back) = readIORef back >>= newIORef >>= \front -> return (Chan front back)

getChanContents :: Chan a -> IO [a]
getChanContents queue = barrier >>= \_ -> return (performInRegion (barrier >> liftA2 (:) (readChan queue) (getChanContents queue)))

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan queue = mapM_ (writeChan queue)
