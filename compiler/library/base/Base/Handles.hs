-- Handles, as far as the Prelude needs them. The runtime holds their buffers and their state.

type FilePath = String

-- The runtime's number for it, and its name.
data Handle = Handle !Int String

instance Eq Handle where
  Handle a _ == Handle b _ = a == b

instance Show Handle where
  show (Handle _ name) = "{handle: " ++ name ++ "}"

standardInput, standardOutput, standardError :: Handle
standardInput = Handle 0 "<stdin>"
standardOutput = Handle 1 "<stdout>"
standardError = Handle 2 "<stderr>"

onHandle :: String -> Handle -> Int -> Int -> Int -> a -> IO Int
onHandle location handle@(Handle number _) operation first second payload =
  useRuntime operation number first second payload >>= \result ->
    if result < 0 then handleRefusal location handle result else return result

handleRefusal :: String -> Handle -> Int -> IO a
handleRefusal location handle@(Handle _ name) result = refusal location (Just handle) (Just name) result

putCharacterOn :: Handle -> Char -> IO ()
putCharacterOn handle c = onHandle "hPutChar" handle 22 (ord c) 0 () >> return ()

-- Gathers characters, and hands them over at the end, when it has 2047, and as the buffering demands.
-- So a short text that fails half way writes nothing, as under GHC. `ending` is 1, or 2 to add a newline.
putTextOn :: Int -> Handle -> String -> IO ()
putTextOn !ending !handle whole = onHandle "hPutStr" handle 20 0 0 () >>= \buffering ->
  let !most = if buffering == 2 then 1 else 2047
      !stop = if buffering == 1 then 10 else -1
      !first = if buffering == 2 then 1 else 24
      commit buffer count end = onHandle "commitBuffer" handle 21 count end buffer >> return ()
      gather !buffer !size !count text = case text of
        [] -> commit buffer count ending
        c : rest -> writeCode buffer count (ord c) >>
          if ord c == stop || count + 1 == most then commit buffer (count + 1) 0 >> gather buffer size 0 rest
          else if count + 1 < size then gather buffer size (count + 1) rest
          else let !larger = 4 * size + 32 in newCodes larger >>= \new -> copy buffer new size >> gather new larger size rest
      copy from to !count
        | count == 0 = return ()
        | otherwise = readCode from (count - 1) >>= writeCode to (count - 1) >> copy from to (count - 1)
  in newCodes first >>= \buffer -> gather buffer first 0 whole

getCharacterFrom :: Handle -> IO Char
getCharacterFrom handle = onHandle "hGetChar" handle 25 0 0 () >>= \code -> return $! unsafeChr code

getLineFrom :: Handle -> IO String
getLineFrom handle = onHandle "hGetLine" handle 24 0 0 () >>= \count ->
  repliedCodes 0 >>= \codes -> return $! charactersBefore codes count []

semiClose :: Handle -> IO ()
semiClose handle = onHandle "hGetContents" handle 27 0 0 () >> return ()

getContentsFrom :: Handle -> IO String
getContentsFrom handle = semiClose handle >> return (lazyTextFrom handle)

readLazily :: Handle -> Int -> Int -> Int -> IO Int
readLazily handle@(Handle number _) operation first second = do
  result <- resumable (useRuntime operation number first second ())
  if result < 0 then handleRefusal "hGetContents" handle result else return result

lazyTextFrom :: Handle -> String
lazyTextFrom handle = performInRegion $ readLazily handle 28 0 0 >>= \count ->
  if count == 0 then return [] else repliedCodes 0 >>= \codes -> return $! charactersBefore codes count (lazyTextFrom handle)

closeHandle :: Handle -> IO ()
closeHandle handle = onHandle "hClose" handle 33 0 0 () >> return ()

openToRead :: String -> FilePath -> IO Handle
openToRead location path = grantedFor location path (\codes -> useFilesToRead 0 0 0 0 codes) >>= \number ->
  return $! Handle number path

-- The operation is 0 to truncate the file, 1 to append to it, and 2 to keep it.
openToWrite :: Int -> String -> FilePath -> IO Handle
openToWrite operation location path = grantedFor location path (\codes -> useFilesToWrite operation 0 0 0 codes) >>= \number ->
  return $! Handle number path

putChar :: Char -> IO ()
putChar c = putCharacterOn standardOutput c

putStr, putStrLn :: String -> IO ()
putStr text = putTextOn 1 standardOutput text
putStrLn text = putTextOn 2 standardOutput text

print :: Show a => a -> IO ()
print a = putStrLn (show a)

getChar :: IO Char
getChar = getCharacterFrom standardInput

getLine, getContents :: IO String
getLine = getLineFrom standardInput
getContents = getContentsFrom standardInput

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readIO :: Read a => String -> IO a
readIO text = either (\problem -> fail ("Prelude.readIO" ++ dropWhile (/= ':') problem)) return (readEither text)

readLn :: Read a => IO a
readLn = getLine >>= readIO

readFile :: FilePath -> IO String
readFile path = openToRead "openFile" path >>= getContentsFrom

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withResource (openToWrite 0 "openFile" path) closeHandle (\handle -> putTextOn 1 handle text)
appendFile path text = withResource (openToWrite 1 "openFile" path) closeHandle (\handle -> putTextOn 1 handle text)
