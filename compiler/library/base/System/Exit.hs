-- Ending the program. The status travels as an exception, so that `finally` runs.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Purec.Base

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith ExitSuccess = exitSuccess
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "invalid argument" Nothing Nothing)
exitWith (ExitFailure status) = raiseThrown (ThrownExit status)

exitFailure, exitSuccess :: IO a
exitFailure = raiseThrown (ThrownExit 1)
exitSuccess = raiseThrown (ThrownExit 0)

die :: String -> IO a
die message = putTextOn 2 standardError message >> exitFailure
