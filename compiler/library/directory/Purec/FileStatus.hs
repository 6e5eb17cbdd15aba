-- What the system knows of a file.
module Purec.FileStatus
  ( Status (..), statusOf, linkStatusOf, isDirectory, isLink, orElse, within, changeFiles, askAbout
  ) where

import Purec.Base
import Purec.Clock (repliedNanoseconds)
import System.IO.Error

-- The times are in nanoseconds.
data Status = Status {mode :: !Int, size :: !Int, accessed :: !Integer, modified :: !Integer}

-- The empty path is the current directory.
askAbout :: String -> Int -> Int -> FilePath -> IO Int
askAbout location operation number path =
  granted location (Just path) (codesOf [] [if null path then "." else path] >>= useFilesToRead operation number 0 0)

changeFiles :: String -> Int -> Int -> [FilePath] -> IO ()
changeFiles location operation number paths =
  granted location (Just (head paths)) (codesOf [] paths >>= useFilesToWrite operation number 0 0) >> return ()

described :: String -> Int -> FilePath -> IO Status
described location followsLink path = do
  bits <- askAbout location 2 followsLink path
  codes <- repliedCodes 0
  Status bits (codeAt codes 0) <$> repliedNanoseconds 1 <*> repliedNanoseconds 3

statusOf, linkStatusOf :: FilePath -> IO Status
statusOf = described "getFileStatus" 1
linkStatusOf = described "getSymbolicLinkStatus" 0

isDirectory, isLink :: Status -> Bool
isDirectory status = mode status `intShiftRight` 12 == 0o04
isLink status = mode status `intShiftRight` 12 == 0o12

-- What an action gives, or a default after an `IOError`.
orElse :: IO a -> a -> IO a
orElse action instead = catchIOError action (\_ -> return instead)

-- Puts a name before the location of an action's errors.
within :: String -> IO a -> IO a
within name = modifyIOError $ \problem ->
  ioeSetLocation problem (if null (ioe_location problem) then name else name ++ ':' : ioe_location problem)
