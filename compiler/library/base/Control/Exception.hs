{-# LANGUAGE ExistentialQuantification, RankNTypes #-}
-- Throwing and catching.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ErrorCall (..), ArithException (..), ArrayException (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , AssertionFailed (..), CompactionFailed (..), NoMethodError (..), PatternMatchFail (..), RecConError (..)
  , RecSelError (..), RecUpdError (..), TypeError (..), AllocationLimitExceeded (..), BlockedIndefinitelyOnMVar (..)
  , BlockedIndefinitelyOnSTM (..), Deadlock (..), NestedAtomically (..), NonTermination (..)
  , throw, throwIO, ioError, throwTo, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState, interruptible, allowInterrupt
  ) where

import Purec.Base
import Purec.Exception
import Purec.Thread

foreign import primitive "Evaluate" evaluate :: a -> IO a

-- The only thread is the caller.
throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo MainThread e = throwIO e

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catch action $ \some ->
  foldr (\(Handler handler) others -> maybe others handler (fromException some)) (throwIO some) handlers

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\e -> maybe (throwIO e) handler (select e))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (return . Left)

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = try action >>= either (\e -> maybe (throwIO e) (return . Left) (select e)) (return . Right)

-- It fails exactly when its argument does, so it is as pure as that is.
mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change a = performInRegion (catch (evaluate a) (throwIO . change))

-- As when GHC optimises, the condition is not looked at.
assert :: Bool -> a -> a
assert _ a = a

onException :: IO a -> IO b -> IO a
onException action cleanup = catchThrown action (\thrown -> cleanup >> raiseThrown thrown)

bracket, bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket = withResource
bracketOnError acquire release use = mask $ \restore -> acquire >>= \resource -> restore (use resource) `onException` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = withResource before (\_ -> after) (\_ -> action)

finally :: IO a -> IO b -> IO a
finally action cleanup = bracket_ (return ()) cleanup action

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible deriving (Eq, Show)

getMaskingState :: IO MaskingState
getMaskingState = fmap ([Unmasked, MaskedInterruptible, MaskedUninterruptible] !!) currentMask

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = currentMask >>= \outer -> underMask (atLeastMasked outer) (body (underMask outer))
uninterruptibleMask body = currentMask >>= \outer -> underMask 2 (body (underMask outer))

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = underMask 2 action
interruptible action = currentMask >>= \outer -> underMask (if outer == 1 then 0 else outer) action

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())
