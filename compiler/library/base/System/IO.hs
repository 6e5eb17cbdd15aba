-- Handles. The channels read and write whole files, so an open file is held in memory, and is
-- written out by `hFlush` and `hClose`.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), BufferMode (..), TextEncoding, utf8, char8
  , openFile, withFile, openBinaryFile, withBinaryFile, hClose, hFlush
  , hSetBuffering, hSetBinaryMode, hSetEncoding, hIsEOF, isEOF
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable
  , hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', interact, readIO, readLn
  , readFile, readFile', writeFile, appendFile
  ) where

import Data.IORef
import Purec.Base

foreign import primitive "message stderr" stderrMessage :: Bytes -> Message
foreign import primitive "message flush" flushMessage :: Bytes -> Message

-- A file has its state, and whether it is in binary mode.
data Handle = StandardInput | StandardOutput | StandardError | File FilePath (IORef FileState) (IORef Bool) deriving Eq

data FileState
  = Reading !Bytes !Int
  -- What the file holds, and the pieces that are yet to be written, the latest first.
  | Writing !Bytes [Bytes]
  | SemiClosed
  | Closed

data IOMode = ReadMode | WriteMode | AppendMode deriving (Eq, Ord, Show, Read, Enum, Ix)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

data TextEncoding = Utf8 | Char8

instance Show TextEncoding where
  show Utf8 = "UTF-8"
  show Char8 = "char8"

instance Show Handle where
  show handle = "{handle: " ++ nameOf handle ++ "}"

nameOf :: Handle -> String
nameOf StandardInput = "<stdin>"
nameOf StandardOutput = "<stdout>"
nameOf StandardError = "<stderr>"
nameOf (File path _ _) = path

stdin, stdout, stderr :: Handle
stdin = StandardInput
stdout = StandardOutput
stderr = StandardError

utf8, char8 :: TextEncoding
utf8 = Utf8
char8 = Char8

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = do
  state <- case mode of
    ReadMode -> fmap (\contents -> Reading contents 0) (readBytes path)
    WriteMode -> writeBytes path bytesEmpty >> return (Writing bytesEmpty [])
    AppendMode -> appendFile path "" >> fmap (\earlier -> Writing earlier []) (readBytes path)
  liftA2 (File path) (newIORef state) (newIORef False)
openBinaryFile path mode = openFile path mode >>= \handle -> hSetBinaryMode handle True >> return handle

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode use = withFile path mode (\handle -> hSetBinaryMode handle True >> use handle)
withFile path mode use = do
  handle <- openFile path mode
  result <- catchIOError (use handle) (\problem -> hClose handle >> ioError problem)
  hClose handle
  return result

-- Says why a handle cannot be used for "reading" or "writing".
refuse :: String -> String -> Handle -> IO a
refuse location purpose handle = do
  reason <- case handle of
    File _ state _ -> readIORef state >>= \current -> return $ case current of
      Closed -> "closed"
      SemiClosed -> "semi-closed"
      _ -> "not open for " ++ purpose
    _ -> return ("not open for " ++ purpose)
  ioError (IOError (Just (nameOf handle)) location IllegalOperation ("handle is " ++ reason))

hClose, hFlush :: Handle -> IO ()
hClose handle@(File _ state _) = readIORef state >>= \current -> case current of
  Writing _ _ -> hFlush handle >> writeIORef state Closed
  _ -> writeIORef state Closed
hClose StandardInput = return ()
hClose handle = hFlush handle
hFlush StandardOutput = send (flushMessage bytesEmpty) >> return ()
hFlush StandardError = return ()
hFlush StandardInput = refuse "hFlush" "writing" StandardInput
hFlush handle@(File path state _) = readIORef state >>= \current -> case current of
  Writing _ [] -> return ()
  Writing written pieces -> do
    let whole = joined (written : reverse pieces)
    writeBytes path whole
    writeIORef state (Writing whole [])
  _ -> refuse "hFlush" "writing" handle

-- Joins neighbours in rounds, so that each byte is copied log n times.
joined :: [Bytes] -> Bytes
joined [whole] = whole
joined pieces = joined (inPairs pieces)
  where
    inPairs (a : b : rest) = bytesAppend a b : inPairs rest
    inPairs rest = rest

-- The runtime chooses the buffering, and flushes standard output before it waits for input.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = return ()

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle Utf8 = hSetBinaryMode handle False
hSetEncoding handle Char8 = hSetBinaryMode handle True

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode StandardInput wanted = setFlag binaryInput wanted
hSetBinaryMode StandardOutput wanted = setFlag binaryOutput wanted
hSetBinaryMode StandardError wanted = setFlag binaryErrors wanted
hSetBinaryMode (File _ _ mode) wanted = writeIORef mode wanted

hIsOpen, hIsClosed, hIsReadable, hIsWritable :: Handle -> IO Bool
hIsOpen handle = liftA2 (||) (hIsReadable handle) (hIsWritable handle)
hIsClosed (File _ state _) = fmap (\current -> case current of { Closed -> True; _ -> False }) (readIORef state)
hIsClosed _ = return False
hIsReadable (File _ state _) = fmap (\current -> case current of { Reading _ _ -> True; _ -> False }) (readIORef state)
hIsReadable handle = return (handle == StandardInput)
hIsWritable (File _ state _) = fmap (\current -> case current of { Writing _ _ -> True; _ -> False }) (readIORef state)
hIsWritable handle = return (handle /= StandardInput)

-- Gives a function the mode, the bytes and the position of a file that is open for reading, and a
-- way to move on.
reading :: String -> Handle -> (Bool -> (Int -> Int) -> Int -> (Int -> IO ()) -> IO a) -> IO a
reading location handle@(File _ state mode) use = readIORef state >>= \current -> case current of
  Reading contents position -> readIORef mode >>= \binary ->
    use binary (\index -> integerToInt (bytesAt contents (intToInteger index))) position
      (\size -> writeIORef state $! Reading contents (position + size))
  _ -> refuse location "reading" handle
reading location handle _ = refuse location "reading" handle

takeFrom :: Handle -> String -> (Bool -> (Int -> Int) -> Int -> (a, Int)) -> IO a
takeFrom StandardInput location piece = takeInput location piece
takeFrom handle location piece = reading location handle $ \binary byteAt position advance ->
  if byteAt position < 0
    then ioError (IOError (Just (nameOf handle)) location EOF "")
    else case piece binary byteAt position of (result, size) -> advance size >> return result

hIsEOF :: Handle -> IO Bool
hIsEOF StandardInput = isEOF
hIsEOF handle = reading "hIsEOF" handle (\_ byteAt position _ -> return $! byteAt position < 0)

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar handle = takeFrom handle "hGetChar" characterAt
hLookAhead handle = takeFrom handle "hLookAhead" (\binary byteAt position -> 0 <$ characterAt binary byteAt position)

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine handle = takeFrom handle "hGetLine" lineAt
hGetContents StandardInput = getContents
hGetContents handle@(File _ state _) = reading "hGetContents" handle $ \binary byteAt position _ ->
  writeIORef state SemiClosed >> return (charactersFrom binary byteAt position)
hGetContents handle = refuse "hGetContents" "reading" handle
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` (hClose handle >> return text)

getContents' :: IO String
getContents' = hGetContents' StandardInput

readFile' :: FilePath -> IO String
readFile' path = readFile path

hPutChar :: Handle -> Char -> IO ()
hPutChar StandardOutput c = putChar c
hPutChar handle c = hPutStr handle [c]

encoded :: Bool -> String -> Bytes
encoded binary text = pack (if binary then map (\c -> unsafeChr (ord c `intOr` (-256))) text else text)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr StandardOutput text = putStr text
hPutStr StandardError text = do
  binary <- hasFlag binaryErrors
  let (piece, rest) = splitAt 4096 text
  _ <- send (stderrMessage (encoded binary piece))
  if null rest then return () else hPutStr StandardError rest
hPutStr StandardInput _ = refuse "hPutStr" "writing" StandardInput
hPutStr handle@(File _ state mode) text = readIORef state >>= \current -> case current of
  Writing written pieces -> readIORef mode >>= \binary ->
    let !piece = encoded binary text in writeIORef state (Writing written (piece : pieces))
  _ -> refuse "hPutStr" "writing" handle
hPutStrLn StandardOutput text = putStrLn text
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = hPutStrLn handle (show a)
