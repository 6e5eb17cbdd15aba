-- Handles, over the system's file descriptors.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), BufferMode (..), SeekMode (..), HandlePosn
  , openFile, withFile, openBinaryFile, withBinaryFile, hClose, hFlush, readFile, readFile', writeFile, appendFile
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , hFileSize, hSetFileSize, hIsEOF, isEOF, hSetBuffering, hGetBuffering, hGetPosn, hSetPosn, hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents'
  , hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, mkTextEncoding, localeEncoding
  , latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, char8
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Purec.Base
import Purec.Buffers
import Purec.Encoding
import Purec.Handle
import Purec.Knot

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode deriving (Eq, Ord, Show, Read, Enum, Ix)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Show, Read, Enum, Ix)

stdin, stdout, stderr :: Handle
stdin = standardInput
stdout = standardOutput
stderr = standardError

fixIO :: (a -> IO a) -> IO a
fixIO = tieKnot

ask :: String -> Int -> Handle -> IO Int
ask location operation handle = onHandle location handle operation 0 0 ()

tell :: String -> Int -> Handle -> Int -> Int -> IO ()
tell location operation handle first second = onHandle location handle operation first second () >> return ()

invalid :: String -> Handle -> String -> IO a
invalid location handle@(Handle _ name) reason = ioError (IOError (Just handle) InvalidArgument location reason Nothing (Just name))

-- Opening and closing

-- These stay small, so that a mode that is known at the call leaves only its own capability in the program.
open :: String -> FilePath -> IOMode -> IO Handle
open location path mode = case mode of
  ReadMode -> openToRead location path
  WriteMode -> openToWrite 0 location path
  AppendMode -> openToWrite 1 location path
  ReadWriteMode -> openForBoth location path

openForBoth :: String -> FilePath -> IO Handle
openForBoth location path = openToWrite 2 location path >>= allowReading

inBinaryMode :: Handle -> IO Handle
inBinaryMode handle = hSetBinaryMode handle True >> return handle

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = open "openFile" path mode
openBinaryFile path mode = open "openBinaryFile" path mode >>= inBinaryMode

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode use = withResource (openFile path mode) hClose use
withBinaryFile path mode use = withResource (openBinaryFile path mode) hClose use

hClose, hFlush :: Handle -> IO ()
hClose = closeHandle
hFlush handle = tell "hFlush" 32 handle 0 0

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = temporary "openTempFile" 0o600 return
openBinaryTempFile = temporary "openBinaryTempFile" 0o600 inBinaryMode

openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = temporary "openTempFileWithDefaultPermissions" 0o666 return
openBinaryTempFileWithDefaultPermissions = temporary "openBinaryTempFileWithDefaultPermissions" 0o666 inBinaryMode

-- The runtime puts a new number between the two halves of the name, and replies with the whole.
temporary :: String -> Int -> (Handle -> IO Handle) -> FilePath -> String -> IO (FilePath, Handle)
temporary location permissions prepare directory template
  | '/' `elem` template = fail ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = do
      halves <- codesOf [] [folder ++ stem, extension]
      number <- granted location (Just directory) (useFilesToWrite 3 permissions 0 0 halves)
      path <- repliedText
      fmap ((,) path) (allowReading (Handle number path) >>= prepare)
  where
    folder = if null directory || last directory == '/' then directory else directory ++ "/"
    (stem, extension) = case break (== '.') (reverse template) of
      (suffix, _ : prefix) -> (reverse prefix, '.' : reverse suffix)
      _ -> (template, "")

-- Positions and sizes

data HandlePosn = HandlePosn Handle Integer deriving Eq

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hFileSize, hTell :: Handle -> IO Integer
hFileSize handle = fmap toInteger (ask "hFileSize" 36 handle)
hTell handle = fmap toInteger (ask "hGetPosn" 35 handle)

-- A number that is too large stays so, and the system refuses it.
saturated :: Integer -> Int
saturated n = fromInteger (max (toInteger (minBound :: Int)) (min (toInteger (maxBound :: Int)) n))

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = tell "hSetFileSize" 37 handle (saturated size) 0

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = tell "hSeek" 34 handle (saturated offset) (fromEnum mode)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- Properties

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set 0
  LineBuffering -> set 1
  BlockBuffering Nothing -> set 2
  BlockBuffering (Just size)
    | size > 0 -> set (2 + size)
    | otherwise -> invalid "hSetBuffering" handle ("illegal buffer size " ++ showsPrec 9 size "")
  where set number = tell "hSetBuffering" 41 handle number 0

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = ask "hGetBuffering" 40 handle >>= \number -> return $ case number of
  0 -> NoBuffering
  1 -> LineBuffering
  2 -> BlockBuffering Nothing
  _ -> BlockBuffering (Just (number - 2))

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = fmap isOpenIn (stateOf handle)
hIsClosed handle = fmap (\state -> not (isOpenIn state || isSemiClosedIn state)) (stateOf handle)
hIsReadable handle = fmap isReadableIn (openStateOf "hIsReadable" handle)
hIsWritable handle = fmap isWritableIn (openStateOf "hIsWritable" handle)
hIsSeekable handle = fmap isSeekableIn (openStateOf "hIsSeekable" handle)
hIsTerminalDevice handle = fmap (/= 0) (ask "hIsTerminalDevice" 45 handle)
hGetEcho handle = fmap (/= 0) (ask "hGetEcho" 46 handle)

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle wanted = tell "hSetEcho" 47 handle (fromEnum wanted) 0

hShow :: Handle -> IO String
hShow handle@(Handle _ name) = stateOf handle >>= \state ->
  if not (isOpenIn state || isSemiClosedIn state) then return "{closed}" else do
    buffering <- hGetBuffering handle
    return ("{loc=" ++ name ++ ",type=" ++ direction state ++ ",buffering=" ++ described buffering ++ "}")
  where
    direction state
      | isSemiClosedIn state = "semi-closed"
      | not (isWritableIn state) = "readable"
      | otherwise = if isReadableIn state then "read-write" else "writable"
    described NoBuffering = "none"
    described LineBuffering = "line"
    described (BlockBuffering size) = "block (" ++ show (maybe 2048 id size) ++ ")"

-- Input and output

hIsEOF, hReady :: Handle -> IO Bool
hIsEOF handle = ask "hIsEOF" 26 handle >>= \ended -> return $! ended /= 0
hReady handle = hWaitForInput handle 0

isEOF :: IO Bool
isEOF = hIsEOF stdin

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = fmap (/= 0) (onHandle "hWaitForInput" handle 31 milliseconds 0 ())

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar = getCharacterFrom
hLookAhead handle = fmap unsafeChr (onHandle "hLookAhead" handle 25 1 0 ())

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine = getLineFrom
hGetContents = getContentsFrom
hGetContents' handle = onHandle "hGetContents'" handle 27 0 0 () >> gather []
  where
    gather pieces = ask "hGetContents'" 28 handle >>= \count ->
      if count == 0 then return (foldl (\rest (codes, size) -> charactersBefore codes size rest) [] pieces)
      else repliedCodes 0 >>= \codes -> gather ((codes, count) : pieces)

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = openToRead "openFile" path >>= hGetContents'

hPutChar :: Handle -> Char -> IO ()
hPutChar = putCharacterOn

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = putTextOn 1 handle text
hPutStrLn handle text = putTextOn 2 handle text

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = hPutStrLn handle (show a)

-- Encodings and newlines

utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, latin1, char8, localeEncoding :: TextEncoding
utf8 = TextEncoding 0
utf8_bom = TextEncoding 8
utf16 = TextEncoding 16
utf16le = TextEncoding 24
utf16be = TextEncoding 32
utf32 = TextEncoding 40
utf32le = TextEncoding 48
utf32be = TextEncoding 56
latin1 = TextEncoding 64
char8 = TextEncoding 80
localeEncoding = TextEncoding 4

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe unknown return (encodingNamed name)
  where unknown = ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing)

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding number) = tell "hSetEncoding" 43 handle number 0

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = ask "hGetEncoding" 42 handle >>= \number ->
  return (if number == binaryEncoding then Nothing else Just (TextEncoding number))

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle wanted = do
  tell "hSetBinaryMode" 44 handle 0 0
  (if wanted then return (TextEncoding binaryEncoding) else getLocaleEncoding) >>= hSetEncoding handle

data Newline = LF | CRLF deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline} deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF LF
nativeNewlineMode = noNewlineTranslation

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  tell "hSetNewlineMode" 44 handle (fromEnum (input == CRLF)) (fromEnum (output == CRLF))
