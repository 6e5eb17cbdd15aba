-- Pipes, a full disk, two writers, a terminal and odd names. The script says how each is run.
import Control.Monad
import System.Environment
import System.IO
import System.IO.Error

main :: IO ()
main = getArgs >>= \arguments -> case arguments of
  ["flush"] -> withFile "/dev/stdout" AppendMode $ \handle -> forM_ ["a", "b", "c"] (\text -> hPutStrLn handle text >> hFlush handle)
  ["endless"] -> mapM_ print [1 :: Int ..]
  ["full"] -> do
    tryIOError (writeFile "/dev/full" "text") >>= hPrint stderr . either isFullError (const False)
    tryIOError (putStrLn "text" >> hFlush stdout) >>= hPrint stderr . either isFullError (const False)
  ["append"] -> tryIOError (appendFile "log" "more\n") >>= putStrLn . either (const "refused") (const "written")
  ["writer", name] -> forM_ [1 .. 200 :: Int] (\number -> appendFile "both" (name ++ ' ' : show number ++ "\n"))
  ["echo"] -> do
    hSetBuffering stdout LineBuffering
    interact (unlines . map reverse . takeWhile (/= "stop") . lines)
  ["ready"] -> do
    hWaitForInput stdin 20 >>= print >> hFlush stdout
    hWaitForInput stdin 60000 >>= print
    getLine >>= putStrLn
  ["terminal"] -> do
    forM_ [hIsTerminalDevice stdin, hGetEcho stdin] (>>= print)
    hGetBuffering stdout >>= print
    hSetEcho stdin False >> hSetBuffering stdin NoBuffering
    hGetEcho stdin >>= print
    putStrLn "press"
    getChar >>= print
  "names" : paths -> forM_ paths (\path -> print path >> readFile path >>= putStr)
  ["environment"] -> do
    mapM lookupEnv ["GIVEN", "ABSENT"] >>= print
    tryIOError (getEnv "ABSENT") >>= print
    setEnv "NEW" "a=é" >> unsetEnv "GIVEN"
    getEnvironment >>= print . filter ((`elem` ["NEW", "GIVEN"]) . fst)
    tryIOError (setEnv "A=B" "c") >>= print . either (show . ioeGetErrorType) show
    withProgName "other" (withArgs ["x", ""] (liftM2 (,) getProgName getArgs)) >>= print
    getArgs >>= print
  _ -> print (length arguments)
