-- Ctrl-C is an exception, so clean-up runs, whether the program is working or waiting.
-- A thunk that an interrupt stops goes on when it is next forced.
import Control.Exception
import System.Environment
import System.IO
import System.Timeout

main :: IO ()
main = do
  [how] <- getArgs
  let ready = hPutStrLn stderr "ready"
      work = ready >> print (length (concatMap show [length how ..]))
  case how of
    "working" -> work `finally` putStrLn "cleaned up"
    "waiting" -> (ready >> getLine >>= putStrLn) `finally` putStrLn "cleaned up"
    "resumed" -> do
      let total = sum (map (length . show) [length how .. 50000])
          attempt limit = timeout limit (evaluate total) >>= maybe (attempt (2 * limit)) print
      attempt 100
    _ -> work `catch` \e -> print (e == UserInterrupt, e)
