-- Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Purec.Base
import System.IO (hPutStrLn, stderr)

foreign import primitive "message exit" exitMessage :: Bytes -> Message

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith ExitSuccess = exit 0
exitWith (ExitFailure 0) = ioError (IOError Nothing "exitWith" OtherError "invalid argument")
exitWith (ExitFailure status) = exit (if status > 0 && status < 256 then status else 255)

exit :: Int -> IO a
exit status = send (exitMessage (integerDigits (intToInteger status))) >> error "exitWith: the program did not end"

exitFailure, exitSuccess :: IO a
exitFailure = exit 1
exitSuccess = exit 0

die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
