-- Whole numbers and fractions, with the constructor of `Ratio`.
module GHC.Real
  ( Ratio (..), Rational, Real (..), Integral (..), Fractional (..), RealFrac (..), (%), numerator, denominator, reduce
  , fromIntegral, realToFrac, even, odd, (^), (^^), gcd, lcm, showSigned, infinity, notANumber
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  ) where

import Data.Ratio
import Numeric (showSigned)
import Purec.Base (Ratio (..), divideByZeroMessage, failWith, overflowMessage, underflowMessage, zeroDenominatorMessage)

reduce :: Integral a => a -> a -> Ratio a
reduce = (%)

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = failWith divideByZeroMessage
overflowError = failWith overflowMessage
underflowError = failWith underflowMessage
ratioZeroDenominatorError = failWith zeroDenominatorMessage
