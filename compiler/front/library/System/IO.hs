-- Handles. The channels read and write whole files, so an open file is held in memory, and is
-- written out by `hFlush` and `hClose`.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), BufferMode (..), TextEncoding, utf8
  , openFile, withFile, hClose, hFlush, hSetBuffering, hSetEncoding, hIsEOF, isEOF
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable
  , hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', interact, readIO, readLn
  , readFile, readFile', writeFile, appendFile
  ) where

import Data.IORef
import Purec.Base

foreign import primitive "message stderr" stderrMessage :: Bytes -> Message
foreign import primitive "message flush" flushMessage :: Bytes -> Message

data Handle = StandardInput | StandardOutput | StandardError | File FilePath (IORef FileState) deriving Eq

data FileState
  = Reading String
  -- What the file holds, and the pieces that are yet to be written, the latest first.
  | Writing !Bytes [Bytes]
  | SemiClosed
  | Closed

data IOMode = ReadMode | WriteMode | AppendMode deriving (Eq, Ord, Show, Read, Enum, Ix)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

data TextEncoding = Utf8

instance Show TextEncoding where
  show Utf8 = "UTF-8"

instance Show Handle where
  show handle = "{handle: " ++ nameOf handle ++ "}"

nameOf :: Handle -> String
nameOf StandardInput = "<stdin>"
nameOf StandardOutput = "<stdout>"
nameOf StandardError = "<stderr>"
nameOf (File path _) = path

stdin, stdout, stderr :: Handle
stdin = StandardInput
stdout = StandardOutput
stderr = StandardError

utf8 :: TextEncoding
utf8 = Utf8

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = fmap (File path) $ newIORef =<< case mode of
  ReadMode -> fmap Reading (readFile path)
  WriteMode -> writeBytes path bytesEmpty >> return (Writing bytesEmpty [])
  AppendMode -> appendFile path "" >> fmap (\earlier -> Writing earlier []) (readBytes path)

withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode use = do
  handle <- openFile path mode
  result <- catchIOError (use handle) (\problem -> hClose handle >> ioError problem)
  hClose handle
  return result

-- Says why a handle cannot be used for "reading" or "writing".
refuse :: String -> String -> Handle -> IO a
refuse location purpose handle = do
  reason <- case handle of
    File _ state -> readIORef state >>= \current -> return $ case current of
      Closed -> "closed"
      SemiClosed -> "semi-closed"
      _ -> "not open for " ++ purpose
    _ -> return ("not open for " ++ purpose)
  ioError (IOError (Just (nameOf handle)) location IllegalOperation ("handle is " ++ reason))

hClose, hFlush :: Handle -> IO ()
hClose handle@(File _ state) = readIORef state >>= \current -> case current of
  Writing _ _ -> hFlush handle >> writeIORef state Closed
  _ -> writeIORef state Closed
hClose StandardInput = return ()
hClose handle = hFlush handle
hFlush StandardOutput = send (flushMessage bytesEmpty) >> return ()
hFlush StandardError = return ()
hFlush StandardInput = refuse "hFlush" "writing" StandardInput
hFlush handle@(File path state) = readIORef state >>= \current -> case current of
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
hSetEncoding _ Utf8 = return ()

hIsOpen, hIsClosed, hIsReadable, hIsWritable :: Handle -> IO Bool
hIsOpen handle = liftA2 (||) (hIsReadable handle) (hIsWritable handle)
hIsClosed (File _ state) = fmap (\current -> case current of { Closed -> True; _ -> False }) (readIORef state)
hIsClosed _ = return False
hIsReadable (File _ state) = fmap (\current -> case current of { Reading _ -> True; _ -> False }) (readIORef state)
hIsReadable handle = return (handle == StandardInput)
hIsWritable (File _ state) = fmap (\current -> case current of { Writing _ _ -> True; _ -> False }) (readIORef state)
hIsWritable handle = return (handle /= StandardInput)

-- Takes from the rest of a file. The function gives `Nothing` to report the end of the file.
reading :: String -> Handle -> (String -> Maybe (a, FileState)) -> IO a
reading location handle@(File path state) consume = readIORef state >>= \current -> case current of
  Reading text -> case consume text of
    Just (result, next) -> writeIORef state next >> return result
    Nothing -> ioError (IOError (Just path) location EOF "")
  _ -> refuse location "reading" handle
reading location handle _ = refuse location "reading" handle

hIsEOF :: Handle -> IO Bool
hIsEOF StandardInput = isEOF
hIsEOF handle = reading "hIsEOF" handle (\text -> Just (null text, Reading text))

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar StandardInput = getChar
hGetChar handle = reading "hGetChar" handle $ \text -> case text of
  c : rest -> Just (c, Reading rest)
  [] -> Nothing
hLookAhead StandardInput = nextInput "hLookAhead" >>= \position -> return $! fst (decodeAt inputByte position)
hLookAhead handle = reading "hLookAhead" handle $ \text -> case text of
  c : _ -> Just (c, Reading text)
  [] -> Nothing

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine StandardInput = getLine
hGetLine handle = reading "hGetLine" handle $ \text -> case break (== '\n') text of
  ([], []) -> Nothing
  (line, rest) -> Just (line, Reading (drop 1 rest))
hGetContents StandardInput = getContents
hGetContents handle = reading "hGetContents" handle (\text -> Just (text, SemiClosed))
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` (hClose handle >> return text)

getContents' :: IO String
getContents' = hGetContents' StandardInput

readFile' :: FilePath -> IO String
readFile' path = readFile path

hPutChar :: Handle -> Char -> IO ()
hPutChar StandardOutput c = putChar c
hPutChar handle c = hPutStr handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr StandardOutput text = putStr text
hPutStr StandardError text = case splitAt 4096 text of
  (piece, rest) -> send (stderrMessage (pack piece)) >> if null rest then return () else hPutStr StandardError rest
hPutStr StandardInput _ = refuse "hPutStr" "writing" StandardInput
hPutStr handle@(File _ state) text = readIORef state >>= \current -> case current of
  Writing written pieces -> let !piece = pack text in writeIORef state (Writing written (piece : pieces))
  _ -> refuse "hPutStr" "writing" handle
hPutStrLn StandardOutput text = putStrLn text
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = hPutStrLn handle (show a)
