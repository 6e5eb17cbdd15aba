-- The types of call stacks.
module GHC.Stack.Types
  ( CallStack (..), HasCallStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, pushCallStack, SrcLoc (..)
  ) where

import GHC.Stack
import Purec.Base (CallStack (..))
