-- Actions that leave their thread of state. An audit lists each module that uses one.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Purec.Base
import System.IO.Unsafe (unsafeInterleaveIO)

foreign import primitive "Cast" unsafeIOToST :: IO a -> ST s a
foreign import primitive "Cast" unsafeSTToIO :: ST s a -> IO a

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = unsafeIOToST (unsafeInterleaveIO (unsafeSTToIO action))
unsafeDupableInterleaveST = unsafeInterleaveST
