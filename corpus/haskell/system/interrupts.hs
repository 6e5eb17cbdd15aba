-- Ctrl-C is an exception, so clean-up runs, whether the program is working or waiting.
import Control.Exception
import System.Environment
import System.IO

main :: IO ()
main = do
  [how] <- getArgs
  let ready = hPutStrLn stderr "ready"
      work = ready >> print (length (concatMap show [length how ..]))
  case how of
    "working" -> work `finally` putStrLn "cleaned up"
    "waiting" -> (ready >> getLine >>= putStrLn) `finally` putStrLn "cleaned up"
    _ -> work `catch` \e -> print (e == UserInterrupt, e)
