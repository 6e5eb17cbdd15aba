-- IO and ST, which are both Core's actions, and the Prelude's input and output.

foreign import primitive "Ret" returnIO :: a -> IO a
foreign import primitive "Then" bindIO :: IO a -> (a -> IO b) -> IO b
foreign import primitive "Next" thenIO :: IO a -> IO b -> IO b
foreign import primitive "Raise" ioError :: IOError -> IO a
foreign import primitive "Handle" catchIOError :: IO a -> (IOError -> IO a) -> IO a

instance Functor IO where
  fmap f m = m >>= \a -> return (f a)

instance Applicative IO where
  pure = returnIO
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  (*>) = thenIO

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = catchIOError first (\_ -> second)

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = return mempty

data ST s a

data RealWorld

foreign import primitive "Ret" returnST :: a -> ST s a
foreign import primitive "Then" bindST :: ST s a -> (a -> ST s b) -> ST s b
foreign import primitive "Next" thenST :: ST s a -> ST s b -> ST s b
foreign import primitive "Region" runST :: (forall s. ST s a) -> a
foreign import primitive "Cast" stToIO :: ST RealWorld a -> IO a

instance Functor (ST s) where
  fmap f m = m >>= \a -> return (f a)

instance Applicative (ST s) where
  pure = returnST
  mf <*> ma = mf >>= \f -> ma >>= \a -> return (f a)
  liftA2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
  (*>) = thenST

instance Monad (ST s) where
  (>>=) = bindST
  (>>) = thenST

instance MonadFail (ST s) where
  fail message = error message

type FilePath = String

data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation
  | PermissionDenied | UserError | InappropriateType | OtherError
  deriving (Eq, Ord)

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EOF = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show InappropriateType = "inappropriate type"
  show OtherError = "failed"

data IOError = IOError
  { errorFile :: Maybe FilePath, errorLocation :: String, errorType :: IOErrorType, errorDescription :: String }
  deriving Eq

instance Show IOError where
  show (IOError file location kind description) =
    maybe "" (++ ": ") file ++ unlessEmpty location (location ++ ": ") ++ show kind
      ++ unlessEmpty description (" (" ++ description ++ ")")
    where unlessEmpty text shown = if null text then "" else shown

userError :: String -> IOError
userError message = IOError Nothing "" UserError message

-- What a program runs. An error that reaches here ends it as `error` does.
runMain :: IO a -> IO a
runMain main = catchIOError main (\problem -> error (show problem))

foreign import primitive "Act" send :: Message -> IO Bytes
foreign import primitive "message read_file" readFileMessage :: Bytes -> Message
foreign import primitive "message write_file" writeFileMessage :: Bytes -> Message
foreign import primitive "message stdout" outputMessage :: Bytes -> Message
foreign import primitive "PutChar" putUtf8 :: Char -> IO ()
-- Standard input is a fixed sequence of bytes, and a count of those that have been consumed.
foreign import primitive "InputByte" inputByte :: Int -> Int
foreign import primitive "ConsumeInput" consumeInput :: Int -> IO Int

-- The count is the only state that a program starts with, so its high bits hold that of the standard
-- handles: whether the input belongs to the list of `getContents`, and which are in binary mode.
closedInput, binaryInput, binaryOutput, binaryErrors :: Int
closedInput = 0x4000000000000000
binaryInput = 0x2000000000000000
binaryOutput = 0x1000000000000000
binaryErrors = 0x0800000000000000

hasFlag :: Int -> IO Bool
hasFlag flag = consumeInput 0 >>= \count -> return $! count `intAnd` flag /= 0

setFlag :: Int -> Bool -> IO ()
setFlag flag wanted = consumeInput 0 >>= \count -> consumeInput ((if wanted then flag else 0) - count `intAnd` flag) >> return ()

putChar, putBeyondAscii :: Char -> IO ()
putChar c = return () >> if c < '\x80' then putUtf8 c else putBeyondAscii c
putBeyondAscii c = hasFlag binaryOutput >>= \binary ->
  if binary then send (outputMessage (bytesSingle (intToInteger (ord c)))) >> return () else putUtf8 c

putStr, putStrLn :: String -> IO ()
putStr [] = return ()
putStr (c : cs) = putChar c >> putStr cs
putStrLn text = putStr text >> putChar '\n'

print :: Show a => a -> IO ()
print a = putStrLn (show a)

inputPosition :: String -> IO Int
inputPosition location = do
  position <- consumeInput 0
  if position < closedInput
    then return $! position `intAnd` (binaryErrors - 1)
    else ioError (IOError (Just "<stdin>") location IllegalOperation "handle is semi-closed")

isEOF :: IO Bool
isEOF = inputPosition "hIsEOF" >>= \position -> return $! inputByte position < 0

-- The position of the next byte, which must exist.
nextInput :: String -> IO Int
nextInput location = do
  position <- inputPosition location
  if inputByte position < 0 then ioError (IOError (Just "<stdin>") location EOF "") else return position

-- In binary mode each byte is a character.
characterAt :: Bool -> (Int -> Int) -> Int -> (Char, Int)
characterAt binary byteAt index = if binary then (unsafeChr (byteAt index), 1) else decodeAt byteAt index

charactersFrom :: Bool -> (Int -> Int) -> Int -> String
charactersFrom binary byteAt start = if binary then raw start else decodeFrom byteAt start
  where raw !index = let !byte = byteAt index in if byte < 0 then [] else unsafeChr byte : raw (index + 1)

-- The line that starts at a byte, and its size with a newline.
lineAt :: Bool -> (Int -> Int) -> Int -> (String, Int)
lineAt binary byteAt start = (charactersFrom binary (\index -> if index < end then byteAt index else -1) start, end + 1 - start)
  where !end = until (\index -> let byte = byteAt index in byte < 0 || byte == 10) (+ 1) start

takeInput :: String -> (Bool -> (Int -> Int) -> Int -> (a, Int)) -> IO a
takeInput location piece = do
  position <- nextInput location
  binary <- hasFlag binaryInput
  case piece binary inputByte position of (result, size) -> consumeInput size >> return result

getChar :: IO Char
getChar = takeInput "hGetChar" characterAt

getLine, getContents :: IO String
getLine = takeInput "hGetLine" lineAt
getContents = do
  start <- inputPosition "hGetContents"
  setFlag closedInput True
  fmap (\binary -> charactersFrom binary inputByte start) (hasFlag binaryInput)

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readIO :: Read a => String -> IO a
readIO text = either (\problem -> fail ("Prelude.readIO" ++ dropWhile (/= ':') problem)) return (readEither text)

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- What follows the `+` of a file channel's reply, or the error that follows its `-`.
fileReply :: FilePath -> Bytes -> IO Bytes
fileReply path reply
  | bytesAt reply 0 == 43 = return rest
  | otherwise = ioError (IOError (Just path) "openFile" kind reason)
  where
    rest = bytesDrop reply 1
    reason = unpack rest
    kind = case reason of
      "No such file or directory" -> NoSuchThing
      "Permission denied" -> PermissionDenied
      "Is a directory" -> InappropriateType
      "Not a directory" -> InappropriateType
      "No space left on device" -> ResourceExhausted
      _ -> OtherError

readBytes :: FilePath -> IO Bytes
readBytes path = send (readFileMessage (pack path)) >>= fileReply path

writeBytes :: FilePath -> Bytes -> IO ()
writeBytes path contents
  | any (== '\0') path = ioError (IOError (Just path) "openFile" OtherError "the path holds a NUL character")
  | otherwise = send (writeFileMessage (bytesAppend (pack (path ++ "\0")) contents)) >>= fileReply path >> return ()

readFile :: FilePath -> IO String
readFile path = fmap unpack (readBytes path)

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = writeBytes path (pack text)
appendFile path text = do
  earlier <- catchIOError (readBytes path) (\problem -> if errorType problem == NoSuchThing then return bytesEmpty else ioError problem)
  writeBytes path (bytesAppend earlier (pack text))
