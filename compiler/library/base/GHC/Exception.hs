-- The exceptions of pure code.
module GHC.Exception
  ( Exception (..), SomeException (..), ErrorCall (..), ArithException (..), throw, errorCallException
  , divZeroException, overflowException, ratioZeroDenomException, underflowException
  , CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettySrcLoc
  ) where

import GHC.Stack
import Purec.Exception

errorCallException :: String -> SomeException
errorCallException message = toException (ErrorCall message)

divZeroException, overflowException, ratioZeroDenomException, underflowException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
ratioZeroDenomException = toException RatioZeroDenominator
underflowException = toException Underflow
