-- What is thrown and caught, below the classes of Control.Exception, and how a program ends.

-- The exceptions that the Prelude knows have constructors of their own, so that a program needs
-- `Typeable` only if it asks for it.
data Thrown
  = ThrownIOError IOError
  | ThrownExit Int
  | ThrownInterrupt
  -- The number of the timer.
  | ThrownTimeout Int
  -- Of `error`, a failed match or a partial primitive.
  | ThrownMessage Bytes
  -- How it is shown, and its `SomeException`.
  | ThrownOther String ErasedException

data ErasedException

data Outcome a = OutcomeReturned a | OutcomeThrown Thrown | OutcomeFailed !Bytes

foreign import primitive "Raise" raiseThrown :: Thrown -> IO a
foreign import primitive "Throw" throwThrown :: Thrown -> a
foreign import primitive "Catch" outcomeOf :: IO a -> IO (Outcome a)

foreign import primitive "literal divide by zero" divideByZeroMessage :: Bytes
foreign import primitive "literal arithmetic overflow" overflowMessage :: Bytes
foreign import primitive "literal arithmetic underflow" underflowMessage :: Bytes
foreign import primitive "literal Ratio has zero denominator" zeroDenominatorMessage :: Bytes
foreign import primitive "literal user interrupt" interruptMessage :: Bytes
foreign import primitive "StringEqual" sameBytes :: Bytes -> Bytes -> Bool
foreign import primitive "literal the program did not end" survivalMessage :: Bytes

failureOf :: Bytes -> IO Thrown
failureOf message = if sameBytes message interruptMessage then interruptTaken else return (ThrownMessage message)

interruptTaken :: IO Thrown
interruptTaken = useRuntime 9 0 0 0 () >>= \timer -> return $! if timer > 0 then ThrownTimeout timer else ThrownInterrupt

-- Masks are numbered as the constructors of `MaskingState`.
currentMask :: IO Int
currentMask = useRuntime 1 0 0 0 ()

setMask :: Int -> IO ()
setMask mask = useRuntime 2 mask 0 0 () >>= \result -> if result < 0 then interruptTaken >>= raiseThrown else return ()

-- After an exception it is the catcher that sets the mask right.
underMask :: Int -> IO a -> IO a
underMask mask action = currentMask >>= \outer -> setMask mask >> action >>= \a -> setMask outer >> return a

atLeastMasked :: Int -> Int
atLeastMasked mask = if mask == 0 then 1 else mask

-- The handler runs masked.
catchThrown :: IO a -> (Thrown -> IO a) -> IO a
catchThrown action handler = currentMask >>= \outer ->
  let recover thrown = handler thrown >>= \a -> setMask outer >> return a
  in outcomeOf action >>= \outcome -> case outcome of
    OutcomeReturned a -> return a
    OutcomeThrown thrown -> setMask (atLeastMasked outer) >> recover thrown
    OutcomeFailed message -> setMask (atLeastMasked outer) >> failureOf message >>= recover

-- `bracket`.
withResource :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
withResource acquire release use = currentMask >>= \outer -> do
  setMask (atLeastMasked outer)
  resource <- acquire
  result <- catchThrown (underMask outer (use resource)) (\thrown -> release resource >> raiseThrown thrown)
  _ <- release resource
  setMask outer
  return result

-- What a program runs if it catches anything. Showing an exception may throw another.
runMain :: IO a -> IO a
runMain main = useRuntime 3 0 0 0 () >> attempt main
  where
    attempt action = outcomeOf action >>= \outcome -> case outcome of
      OutcomeReturned a -> return a
      OutcomeThrown thrown -> attempt (uncaught thrown)
      OutcomeFailed message -> setMask 2 >> failureOf message >>= uncaught

-- In a program that catches nothing, the front end puts these in place of `Raise` and `Throw`.
uncaught :: Thrown -> IO a
uncaught thrown = endWith thrown >>= failWith

uncaughtPurely :: Thrown -> a
uncaughtPurely thrown = failWith (performInRegion (endWith thrown))

-- Ends the program, or gives the message for it to fail with.
endWith :: Thrown -> IO Bytes
endWith thrown = case thrown of
  -- EPIPE: whoever read standard output has had enough.
  ThrownIOError (IOError (Just (Handle 1 _)) _ _ _ (Just 32) _) -> withStatus 0
  ThrownIOError problem -> withMessage (showIOError problem)
  ThrownExit status -> withStatus status
  ThrownInterrupt -> withStatus (-2)
  ThrownTimeout _ -> withMessage "<<timeout>>"
  ThrownMessage message -> return message
  ThrownOther shown _ -> withMessage shown
  where
    withStatus status = useRuntime 0 status 0 0 () >> return survivalMessage
    withMessage message = codesOf [] [message] >>= useRuntime 0 0 0 0 >> return survivalMessage

-- The runtime numbers these in this order.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | UnsatisfiedConstraints | SystemError | ProtocolError | OtherError | InvalidArgument
  | InappropriateType | HardwareFault | UnsupportedOperation | TimeExpired | ResourceVanished | Interrupted
  deriving (Eq, Ord, Enum)

instance Show IOErrorType where
  show = errorTypeName

errorTypeName :: IOErrorType -> String
errorTypeName kind = case kind of
  AlreadyExists -> "already exists"
  NoSuchThing -> "does not exist"
  ResourceBusy -> "resource busy"
  ResourceExhausted -> "resource exhausted"
  EOF -> "end of file"
  IllegalOperation -> "illegal operation"
  PermissionDenied -> "permission denied"
  UserError -> "user error"
  UnsatisfiedConstraints -> "unsatisfied constraints"
  SystemError -> "system error"
  ProtocolError -> "protocol error"
  OtherError -> "failed"
  InvalidArgument -> "invalid argument"
  InappropriateType -> "inappropriate type"
  HardwareFault -> "hardware fault"
  UnsupportedOperation -> "unsupported operation"
  TimeExpired -> "timeout"
  ResourceVanished -> "resource vanished"
  Interrupted -> "interrupted"

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe Int
  , ioe_filename :: Maybe FilePath
  }
  deriving Eq

type IOError = IOException

instance Show IOException where
  show = showIOError

showIOError :: IOError -> String
showIOError (IOError handle kind location description _ file) = subject (unlessEmpty "" location ": " explained)
  where
    subject rest = case (file, handle) of
      (Just name, _) -> name ++ ':' : ' ' : rest
      (_, Just (Handle _ name)) -> name ++ ':' : ' ' : rest
      _ -> rest
    explained = errorTypeName kind ++ unlessEmpty " (" description ")" ""
    unlessEmpty _ [] _ rest = rest
    unlessEmpty before text after rest = before ++ text ++ after ++ rest

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing Nothing

ioError :: IOError -> IO a
ioError problem = raiseThrown (ThrownIOError problem)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catchThrown action $ \thrown -> case thrown of
  ThrownIOError problem -> handler problem
  _ -> raiseThrown thrown
