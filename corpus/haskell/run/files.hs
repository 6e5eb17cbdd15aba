-- Files and handles, and the errors that they raise.
import Control.Monad
import System.IO
import System.IO.Error

numbered :: Int -> Handle -> IO ()
numbered n handle = do
  done <- hIsEOF handle
  unless done $ hGetLine handle >>= \line -> putStrLn (show n ++ " " ++ line) >> numbered (n + 1) handle

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= either (\problem -> putStrLn ("error: " ++ show problem)) print

main :: IO ()
main = do
  writeFile "notes.txt" "first\n"
  appendFile "notes.txt" "sécond\n"
  withFile "notes.txt" AppendMode $ \handle -> hPrint handle [1, 2] >> hFlush handle >> hPutStr handle "no end" >> hPutChar handle '!'
  withFile "notes.txt" ReadMode (numbered 1)
  handle <- openFile "notes.txt" ReadMode
  mapM ($ handle) [hIsOpen, hIsClosed, hIsReadable, hIsWritable] >>= print
  attempt (hPutStr handle "x") >> attempt (hGetChar handle) >> attempt (hGetContents' handle) >> attempt (hGetLine handle)
  withFile "notes.txt" WriteMode (\_ -> return ())
  attempt (withFile "notes.txt" ReadMode hGetLine) >> attempt (readFile "notes.txt") >> attempt (readFile "absent.txt")
  catchIOError (readFile "absent.txt" >>= putStr) (\problem -> print (isDoesNotExistError problem, ioeGetFileName problem))
  attempt (ioError (userError "mine") :: IO ())
  hPutStrLn stderr "not in the output" >> hPrint stdout (stdout, stdout == stderr)
