{-# LANGUAGE CPP, ExistentialQuantification, PatternSynonyms, ViewPatterns #-}
-- The class of exceptions, those of `base`, and how each is carried as a `Thrown`.
module Purec.Exception
  ( SomeException (..), Exception (..), SomeAsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , ErrorCall (.., ErrorCall), ArithException (..), ArrayException (..), AsyncException (..)
  , AssertionFailed (..), CompactionFailed (..), NoMethodError (..), PatternMatchFail (..), RecConError (..)
  , RecSelError (..), RecUpdError (..), TypeError (..), AllocationLimitExceeded (..), BlockedIndefinitelyOnMVar (..)
  , BlockedIndefinitelyOnSTM (..), Deadlock (..), FixIOException (..), NestedAtomically (..), NonTermination (..)
  , throw, throwIO, catch
  ) where

import Data.List (isInfixOf, isPrefixOf)
import Data.Typeable (Typeable, cast)
import Data.Void (Void)
import Purec.Base
import Purec.Blocked (blockedMessage)
import Purec.Knot (cycleMessage)
import Purec.Timeout
import System.Exit (ExitCode (..))

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) = showsPrec precedence e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = toException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException some = fromException some >>= \(SomeAsyncException e) -> cast e

#define ASYNCHRONOUS(T) instance Exception T where { toException = asyncExceptionToException; fromException = asyncExceptionFromException }
#define WITH_MESSAGE(T) newtype T = T String; instance Show T where { showsPrec _ (T message) = showString message }; instance Exception T
#define ALONE(T, MESSAGE) data T = T; instance Show T where { showsPrec _ T = showString MESSAGE }

WITH_MESSAGE(AssertionFailed)
WITH_MESSAGE(NoMethodError)
WITH_MESSAGE(PatternMatchFail)
WITH_MESSAGE(RecConError)
WITH_MESSAGE(RecSelError)
WITH_MESSAGE(RecUpdError)
WITH_MESSAGE(TypeError)

ALONE(AllocationLimitExceeded, "allocation limit exceeded")
ALONE(BlockedIndefinitelyOnMVar, (unpack blockedMessage))
ALONE(BlockedIndefinitelyOnSTM, "thread blocked indefinitely in an STM transaction")
ALONE(Deadlock, "<<deadlock>>")
ALONE(FixIOException, (unpack cycleMessage))
ALONE(NestedAtomically, "Control.Concurrent.STM.atomically was nested")
ALONE(NonTermination, "<<loop>>")

ASYNCHRONOUS(AllocationLimitExceeded)
ASYNCHRONOUS(AsyncException)
ASYNCHRONOUS(Timeout)

instance Exception ArithException
instance Exception ArrayException
instance Exception BlockedIndefinitelyOnMVar
instance Exception BlockedIndefinitelyOnSTM
instance Exception CompactionFailed
instance Exception Deadlock
instance Exception ErrorCall
instance Exception ExitCode
instance Exception FixIOException
instance Exception IOException
instance Exception NestedAtomically
instance Exception NonTermination
instance Exception Void

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  showsPrec _ (CompactionFailed reason) = showString ("compaction failed: " ++ reason)

data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _ where ErrorCall message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  ErrorCallWithLocation a _ == ErrorCallWithLocation b _ = a == b

instance Ord ErrorCall where
  compare (ErrorCallWithLocation a _) (ErrorCallWithLocation b _) = compare a b

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message place) = showString message . if null place then id else showString ('\n' : place)

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ problem = showString $ case problem of
    Overflow -> unpack overflowMessage
    Underflow -> unpack underflowMessage
    LossOfPrecision -> "loss of precision"
    DivideByZero -> unpack divideByZeroMessage
    Denormal -> "denormal"
    RatioZeroDenominator -> unpack zeroDenominatorMessage

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord)

instance Show ArrayException where
  showsPrec _ problem = showString $ case problem of
    IndexOutOfBounds detail -> explained "array index out of range" detail
    UndefinedElement detail -> explained "undefined array element" detail
    where explained kind detail = if null detail then kind else kind ++ ": " ++ detail

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt deriving (Eq, Ord)

instance Show AsyncException where
  showsPrec _ problem = showString $ case problem of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> unpack interruptMessage

foreign import primitive "Cast" erased :: SomeException -> ErasedException
foreign import primitive "Cast" restored :: ErasedException -> SomeException

toThrown :: SomeException -> Thrown
toThrown some
  | Just problem <- fromException some = ThrownIOError problem
  | Just ExitSuccess <- fromException some = ThrownExit 0
  | Just (ExitFailure status) <- fromException some, status /= 0 = ThrownExit status
  | Just UserInterrupt <- fromException some = ThrownInterrupt
  | Just (Timeout timer) <- fromException some = ThrownTimeout timer
  | otherwise = ThrownOther (show some) (erased some)

fromThrown :: Thrown -> SomeException
fromThrown thrown = case thrown of
  ThrownIOError problem -> toException problem
  ThrownExit status -> toException (if status == 0 then ExitSuccess else ExitFailure status)
  ThrownInterrupt -> toException UserInterrupt
  ThrownTimeout timer -> toException (Timeout timer)
  ThrownMessage message -> fromMessage (unpack message)
  ThrownOther _ some -> restored some

-- Only `error` ends its message with a newline. The others come from the compiler, the runtime and the library.
fromMessage :: String -> SomeException
fromMessage message
  | not (null message) && last message == '\n' = toException (errorCall [] (init message))
  | problem : _ <- filter ((== message) . show) [DivideByZero, Overflow, Underflow, RatioZeroDenominator] = toException problem
  | message == show BlockedIndefinitelyOnMVar = toException BlockedIndefinitelyOnMVar
  | message == show FixIOException = toException FixIOException
  | show NonTermination `isPrefixOf` message = toException NonTermination
  | "No match in record selector " `isPrefixOf` message = toException (RecSelError message)
  | has ": Non-exhaustive " = toException (PatternMatchFail (message ++ "\n"))
  | has ": Missing field in record construction " = toException (RecConError (message ++ "\n"))
  | has ": No instance nor default method " = toException (NoMethodError (message ++ "\n"))
  | otherwise = toException (ErrorCallWithLocation message "")
  where
    has part = part `isInfixOf` message
    errorCall done ('\n' : rest) | "CallStack (from HasCallStack):\n" `isPrefixOf` rest = ErrorCallWithLocation (reverse done) rest
    errorCall done (c : rest) = errorCall (c : done) rest
    errorCall done [] = ErrorCallWithLocation (reverse done) ""

throw :: Exception e => e -> a
throw e = throwThrown (toThrown (toException e))

throwIO :: Exception e => e -> IO a
throwIO e = raiseThrown (toThrown (toException e))

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchThrown action (\thrown -> maybe (raiseThrown thrown) handler (fromException (fromThrown thrown)))
