-- System.Environment and System.Exit. Output is flushed on the way out.
import System.Environment
import System.Exit
import System.IO.Error

main :: IO ()
main = do
  getArgs >>= print
  lookupEnv "NO_SUCH_VARIABLE" >>= print
  tryIOError (getEnv "NO_SUCH_VARIABLE") >>= print . either isDoesNotExistError (const False)
  print [ExitSuccess, ExitFailure 2]
  putStr "no newline"
  catchIOError (exitWith (ExitFailure 42)) (\_ -> putStrLn "an exit is not an IOError")
  putStrLn "never"
