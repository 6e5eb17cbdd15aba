-- Control.Exception, without its lists of handlers.
module Control.Exception.Base (module Control.Exception, FixIOException (..), nonTermination, nestedAtomically) where

import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)
import Purec.Exception (FixIOException (..))

nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically
