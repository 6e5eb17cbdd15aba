-- Requests to the outside, which `runtime/src/system/outside/` carries out. Each takes the number of an
-- operation, which `operation.rs` there names, three more numbers, and `()`, `Bytes` or `Codes`. A negative result is a refusal.

foreign import primitive "UseRuntime" useRuntime :: Int -> Int -> Int -> Int -> a -> IO Int
foreign import primitive "ReadFiles" useFilesToRead :: Int -> Int -> Int -> Int -> a -> IO Int
foreign import primitive "WriteFiles" useFilesToWrite :: Int -> Int -> Int -> Int -> a -> IO Int
foreign import primitive "UseEnvironment" useEnvironment :: Int -> Int -> Int -> Int -> a -> IO Int
foreign import primitive "RunProcesses" useProcesses :: Int -> Int -> Int -> Int -> a -> IO Int
foreign import primitive "ReadClock" useClock :: Int -> Int -> Int -> Int -> a -> IO Int

-- An array of numbers and code points. A text in it ends with -1.
data Codes

foreign import primitive "NewWords" newCodes :: Int -> IO Codes
foreign import primitive "ReadWord" readCode :: Codes -> Int -> IO Int
foreign import primitive "WriteWord" writeCode :: Codes -> Int -> Int -> IO ()
foreign import primitive "ReplyString" repliedBytes :: Int -> IO Bytes
foreign import primitive "ReplyWords" repliedCodes :: Int -> IO Codes
-- These two are for a reply.
foreign import primitive "Length" countCodes :: Codes -> IO Integer
foreign import primitive "IndexWord" codeAt :: Codes -> Int -> Int

-- An action in a region has effects that nothing orders, so whoever uses this must make do without an order.
foreign import primitive "Region" performInRegion :: IO a -> a

-- Does nothing, but no work is moved across it.
barrier :: IO ()
barrier = currentMask >> return ()

codesOf :: [Int] -> [String] -> IO Codes
codesOf numbers texts = newCodes (count 0 listed) >>= \codes -> store codes 0 listed
  where
    listed = numbers ++ joined texts
    joined [] = []
    joined ([] : later) = -1 : joined later
    joined ((c : rest) : later) = ord c : joined (rest : later)
    count !total [] = total :: Int
    count total (_ : rest) = count (total + 1) rest
    store codes !_ [] = return codes
    store codes index (code : rest) = writeCode codes index code >> store codes (index + 1) rest

-- The characters before an index, in front of a list.
charactersBefore :: Codes -> Int -> String -> String
charactersBefore !codes !end rest
  | end == 0 = rest
  | otherwise = let !c = unsafeChr (codeAt codes (end - 1)) in charactersBefore codes (end - 1) (c : rest)

-- The texts of the reply, after this many numbers.
repliedTexts :: Int -> IO [String]
repliedTexts start = repliedCodes 0 >>= \codes -> countCodes codes >>= \count ->
  let gather !index text later
        | index < start = text : later
        | codeAt codes index < 0 = gather (index - 1) [] (text : later)
        | otherwise = let !c = unsafeChr (codeAt codes index) in gather (index - 1) (c : text) later
      end = integerToInt count
  in return $! if end <= start then [] else gather (end - 2) [] []

repliedText :: IO String
repliedText = fmap head (repliedTexts 0)

-- Throws the refusal that a request has just given.
refusal :: String -> Maybe Handle -> Maybe FilePath -> Int -> IO a
refusal location handle file !result
  | result == interruptedResult = interruptTaken >>= raiseThrown
  | otherwise = describeRefusal location handle file result >>= ioError

interruptedResult :: Int
interruptedResult = -32

describeRefusal :: String -> Maybe Handle -> Maybe FilePath -> Int -> IO IOError
describeRefusal location handle file result = repliedCodes 0 >>= \codes -> countCodes codes >>= \count ->
  let kind = toEnum ((-1 - result) `intAnd` 31)
      errno = (-1 - result) `intShiftRight` 5
      description = charactersBefore codes (integerToInt count) []
  in return (IOError handle kind location description (if errno == 0 then Nothing else Just errno) file)

-- What a value of C's `errno` means.
ioErrorOfErrno :: String -> Int -> Maybe Handle -> Maybe FilePath -> IO IOError
ioErrorOfErrno location errno handle file = useRuntime 11 errno 0 0 () >>= \result ->
  if result == interruptedResult then refusal location handle file result else describeRefusal location handle file result

-- A request inside a thunk. An interrupt is no fault of the thunk, so it is put back, to arrive as it does in
-- pure code: that leaves the thunk to go on from here.
resumable :: IO Int -> IO Int
resumable request = request >>= \result ->
  if result == interruptedResult then useRuntime 10 0 0 0 () >> repliedCodes 0 >> resumable request else return result

granted :: String -> Maybe FilePath -> IO Int -> IO Int
granted location file request = request >>= \result ->
  if result < 0 then refusal location Nothing file result else return result

-- A request about one file.
grantedFor :: String -> FilePath -> (Codes -> IO Int) -> IO Int
grantedFor location path request = granted location (Just path) (codesOf [] [path] >>= request)
