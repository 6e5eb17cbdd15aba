-- Unbounded integers that are not negative.
module Numeric.Natural (Natural) where

import Purec.Natural
