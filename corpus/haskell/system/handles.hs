-- Modes, positions, locks, encodings and errors of handles on real files.
import Control.Monad
import Foreign.Ptr (nullPtr)
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import System.IO
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= putStrLn . either (("! " ++) . show) show

kind :: IO a -> IO ()
kind action = tryIOError action >>= putStrLn . either (show . ioeGetErrorType) (const "done")

bytesOf :: FilePath -> IO [Int]
bytesOf path = withBinaryFile path ReadMode (fmap (map fromEnum) . hGetContents')

properties :: IO ()
properties = forM_ [WriteMode, ReadMode, AppendMode, ReadWriteMode] $ \mode -> do
  handle <- openFile "file" mode
  let report = forM_ [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsEOF] (attempt . ($ handle))
  report
  kind (hPutStr handle "x")
  attempt (hGetBuffering handle)
  hClose handle >> hClose handle
  report

positions :: IO ()
positions = withFile "file" ReadWriteMode $ \handle -> do
  hPutStr handle "alpha\nbéta\ngamma"
  attempt (hTell handle) >> attempt (hFileSize handle)
  hSeek handle AbsoluteSeek 0
  attempt (hGetLine handle) >> attempt (hTell handle)
  mark <- hGetPosn handle
  hPutChar handle 'B'
  attempt (hLookAhead handle) >> attempt (hGetChar handle) >> attempt (hTell handle)
  hSetPosn mark >> attempt (hGetLine handle)
  hSeek handle SeekFromEnd (-2) >> attempt (hGetLine handle) >> attempt (hGetLine handle) >> attempt (hGetChar handle)
  kind (hSeek handle AbsoluteSeek (-1))
  hSeek handle RelativeSeek 3 >> hPutStr handle "!"
  hSetFileSize handle 22
  hSeek handle AbsoluteSeek 0 >> attempt (hGetContents' handle)

locks :: IO ()
locks = do
  [first, second] <- replicateM 2 (openFile "file" ReadMode)
  attempt (writeFile "./file" "lost")
  hClose first >> attempt (appendFile "file" "lost")
  text <- hGetContents second
  attempt (hIsOpen second) >> attempt (hIsClosed second) >> kind (hGetLine second)
  print (length text) >> attempt (hIsClosed second)
  withFile "file" WriteMode (\_ -> attempt (readFile "file"))
  mapM_ (attempt . readFile) ["missing", ".", "file/inner", ""]
  attempt (writeFile "missing/inner" "")

encodings :: IO ()
encodings = do
  forM_ [utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, char8] $ \encoding -> do
    withFile "text" WriteMode (\handle -> hSetEncoding handle encoding >> hPutStrLn handle "aé€\x1f600")
    bytesOf "text" >>= print
    withFile "text" ReadMode (\handle -> hSetEncoding handle encoding >> attempt (hGetLine handle))
  withFile "text" WriteMode (\handle -> hSetEncoding handle latin1 >> hPutStr handle "é" >> kind (hPutStr handle "€"))
  withBinaryFile "text" WriteMode (`hPutStr` "a\255b\226\130")
  kind (withFile "text" ReadMode hGetContents')
  forM_ ["UTF-8//IGNORE", "utf8//TRANSLIT", "UTF-8//ROUNDTRIP", "latin1"] $ \name -> do
    encoding <- mkTextEncoding name
    withFile "text" ReadMode (\handle -> hSetEncoding handle encoding >> attempt (hGetContents' handle))
  let long = concat (replicate 3000 "€uro\x1f600")
  writeFile "text" long >> readFile "text" >>= print . (== long)

newlines :: IO ()
newlines = do
  withFile "text" WriteMode (\handle -> hSetNewlineMode handle (NewlineMode LF CRLF) >> hPutStr handle "a\nb\r\rc\n\r")
  attempt (readFile' "text")
  withFile "text" ReadMode (\handle -> hSetNewlineMode handle universalNewlineMode >> attempt (hGetLine handle) >> attempt (hGetContents' handle))

others :: IO ()
others = do
  (first, one) <- openTempFile "." "scratch.txt"
  (second, other) <- openBinaryTempFile "." "scratch.txt"
  print (first /= second, take 9 first, reverse (take 4 (reverse second)))
  hGetEncoding one >>= print >> hSetBinaryMode other True >> hGetEncoding other >>= print
  forM_ [NoBuffering, LineBuffering, BlockBuffering (Just 7), BlockBuffering (Just 0)] $ \mode ->
    kind (hSetBuffering one mode) >> attempt (hGetBuffering one)
  kind (hPutBuf one nullPtr (-1))
  hFlush stdout
  saved <- hDuplicate stdout
  hDuplicateTo one stdout >> putStrLn "redirected" >> hFlush stdout >> hDuplicateTo saved stdout
  hSeek one AbsoluteSeek 0 >> attempt (hGetLine one)
  fixIO (\ones -> return (1 : take 3 ones)) >>= (print :: [Int] -> IO ())

main :: IO ()
main = sequence_ [properties, positions, locks, encodings, newlines, others]
