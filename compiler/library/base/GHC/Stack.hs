{-# LANGUAGE ImplicitParams #-}
-- The calls that led to a function with the constraint `HasCallStack`.
module GHC.Stack
  ( CallStack, HasCallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, prettyCallStack, pushCallStack, withFrozenCallStack, SrcLoc (..), prettySrcLoc
  , currentCallStack, whoCreated
  ) where

import Purec.Base (CallStack (..), HasCallStack, SrcLoc (..), emptyCallStack, pushCallStack)

deriving instance Eq SrcLoc
deriving instance Show SrcLoc

instance Show CallStack where
  showsPrec _ stack = shows (getCallStack stack)

callStack :: HasCallStack => CallStack
callStack = popCallStack ?callStack

freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack EmptyCallStack

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place stack) = (function, place) : getCallStack stack
getCallStack (FreezeCallStack stack) = getCallStack stack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ stack) = stack
popCallStack stack = stack

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack a = let ?callStack = freezeCallStack (popCallStack ?callStack) in a

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> "CallStack (from HasCallStack):" ++ concat ["\n  " ++ function ++ ", called at " ++ prettySrcLoc place | (function, place) <- calls]

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]

-- These give a profiler's stacks, and so nothing in a program that is not profiled.
currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = return []
