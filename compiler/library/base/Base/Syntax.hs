{-# LANGUAGE ImplicitParams #-}
-- What the compiler needs for call stacks and for the rarer patterns.

type HasCallStack = (?callStack :: CallStack)

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (function, place) stack = PushCallStack function place stack

pushCall :: Bytes -> Bytes -> Bytes -> Int -> Int -> Int -> Int -> CallStack -> CallStack
pushCall function home file line column lastLine lastColumn =
  pushCallStack (unpack function, SrcLoc "main" (unpack home) (unpack file) line column lastLine lastColumn)

-- The view of the pattern `n + k`.
excessOver :: Integral a => a -> a -> [a]
excessOver k n = [n - k | n >= k]

-- For the literals of MagicHash.
foreign import primitive "WordEqual" sameUnboxedWord :: a -> a -> Bool
foreign import primitive "FloatEqual" sameUnboxedFloat :: a -> a -> Bool
