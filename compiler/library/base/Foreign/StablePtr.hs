-- Numbers that stand for values, for C to hold.
module Foreign.StablePtr (StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr) where

import Data.IORef
import Purec.Base
import Purec.Cells
import Purec.Pointer

data Anything

-- The slots, how many there are, and the numbers of the free ones. Slot 0 is never used.
data Table = Table !(Cells RealWorld Anything) !Int [Int]

foreign import primitive "Cast" retyped :: a -> b

table :: IORef Table
table = performInRegion (stToIO (newCells 1 freed) >>= \slots -> newIORef (Table slots 1 []))

freed :: Anything
freed = errorWithoutStackTrace "deRefStablePtr: the pointer has been freed"

newStablePtr :: a -> IO (StablePtr a)
newStablePtr a = readIORef table >>= \(Table slots size unused) -> case unused of
  number : others -> do
    stToIO (writeCell slots number (retyped a))
    writeIORef table (Table slots size others)
    return (StablePtr (intToWord number))
  [] -> do
    larger <- stToIO (newCells (2 * size) freed)
    stToIO (mapM_ (\index -> readCell slots index >>= writeCell larger index) [1 .. size - 1])
    writeIORef table (Table larger (2 * size) [size .. 2 * size - 1])
    newStablePtr a

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr number) = readIORef table >>= \(Table slots _ _) -> fmap retyped (stToIO (readCell slots (wordToInt number)))

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr 0) = return ()
freeStablePtr (StablePtr number) = readIORef table >>= \(Table slots size unused) ->
  stToIO (writeCell slots (wordToInt number) freed) >> writeIORef table (Table slots size (wordToInt number : unused))

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr number) = Ptr number

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr (Ptr number) = StablePtr number
