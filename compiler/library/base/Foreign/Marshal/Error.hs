-- Turning the results by which C reports failure into user errors.
module Foreign.Marshal.Error (throwIf, throwIf_, throwIfNeg, throwIfNeg_, throwIfNull, void) where

import Purec.Pointer

throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf failed describe action = action >>= \a -> if failed a then ioError (userError (describe a)) else return a

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ failed describe action = void (throwIf failed describe action)

throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg describe action = throwIf (< 0) describe action

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ describe action = throwIf_ (< 0) describe action

throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull message action = throwIf (== nullPtr) (const message) action

void :: IO a -> IO ()
void action = action >> return ()
