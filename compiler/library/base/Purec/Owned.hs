-- Pointers whose memory is given back when nothing refers to them.
module Purec.Owned (ForeignPtr (..), newOwned, addFinalizer, finalizeForeignPtr, touchForeignPtr) where

import Purec.Base
import Purec.Pointer

-- The collector watches the array, whose one word is the address of a chain of finalizers, or 0.
-- `runtime/src/foreign.rs` gives the layout of a link.
type role ForeignPtr representational
data ForeignPtr a = Owned !(Ptr a) !Codes

instance Eq (ForeignPtr a) where
  Owned a _ == Owned b _ = a == b

instance Ord (ForeignPtr a) where
  compare (Owned a _) (Owned b _) = compare a b

instance Show (ForeignPtr a) where
  showsPrec precedence (Owned address _) = showsPrec precedence address

foreign import primitive "Finalize" watch :: Codes -> Int -> IO ()
foreign import ccall "malloc" newLink :: Int -> IO (Ptr ())
foreign import ccall "free" freeLink :: Ptr () -> IO ()
foreign import ccall "dynamic" runFinalizer :: FunPtr () -> Int -> Int -> IO ()

-- The size brings the next collection nearer.
newOwned :: Int -> Ptr a -> IO (ForeignPtr a)
newOwned size address = newCodes 1 >>= \key -> watch key size >> return (Owned address key)

addFinalizer :: ForeignPtr a -> FunPtr f -> Ptr b -> Ptr c -> IO ()
addFinalizer owned@(Owned _ key) (FunPtr function) (Ptr first) (Ptr second) = do
  link <- newLink 32
  if link == nullPtr then ioError (IOError Nothing ResourceExhausted "malloc" "out of memory" Nothing Nothing) else return ()
  next <- readCode key 0
  sequence_ (zipWith (poke64 . plusPtr link) [0, 8 ..] (next : map wordToInt [function, first, second]))
  writeCode key 0 (link `minusPtr` nullPtr)
  touchForeignPtr owned

finalizeForeignPtr, touchForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr owned@(Owned _ key) = readCode key 0 >>= \address -> if address == 0 then return () else do
  let link = nullPtr `plusPtr` address
  [next, function, first, second] <- mapM (peek64 . plusPtr link) [0, 8, 16, 24]
  writeCode key 0 next
  freeLink link
  runFinalizer (FunPtr (intToWord function)) first second
  finalizeForeignPtr owned

-- To ask for the length is an effect, which nothing may drop or move.
touchForeignPtr (Owned _ key) = countCodes key >> return ()
