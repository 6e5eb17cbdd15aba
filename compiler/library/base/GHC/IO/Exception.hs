-- The parts of an `IOError`, and the other exceptions of actions.
module GHC.IO.Exception
  ( IOException (..), IOError, IOErrorType (..), ioError, ioException, userError, unsupportedOperation, ExitCode (..)
  , AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..), SomeAsyncException (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), CompactionFailed (..), Deadlock (..), FixIOException (..)
  , asyncExceptionFromException, asyncExceptionToException, heapOverflow, stackOverflow
  ) where

import Purec.Base
import Purec.Exception
import System.Exit (ExitCode (..))

ioException :: IOException -> IO a
ioException = ioError

unsupportedOperation :: IOError
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing Nothing

heapOverflow, stackOverflow :: SomeException
heapOverflow = toException HeapOverflow
stackOverflow = toException StackOverflow
