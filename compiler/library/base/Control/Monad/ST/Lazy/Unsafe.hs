-- Lazy actions that leave their thread of state. An audit lists each module that uses one.
module Control.Monad.ST.Lazy.Unsafe (unsafeInterleaveST, unsafeIOToST) where

import qualified Control.Monad.ST.Unsafe as Strict
import Purec.LazyST

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = strictToLazyST (Strict.unsafeInterleaveST (lazyToStrictST action))

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = strictToLazyST (Strict.unsafeIOToST action)
