-- The errors of input and output.
module System.IO.Error
  ( IOError, userError, ioError, catchIOError, tryIOError, modifyIOError
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, ioeGetErrorString, ioeGetFileName, ioeGetLocation
  ) where

import Purec.Base

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (\problem -> return (Left problem))

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catchIOError action (\problem -> ioError (change problem))

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError :: IOError -> Bool
isAlreadyExistsError problem = errorType problem == AlreadyExists
isDoesNotExistError problem = errorType problem == NoSuchThing
isAlreadyInUseError problem = errorType problem == ResourceBusy
isFullError problem = errorType problem == ResourceExhausted

isEOFError, isIllegalOperation, isPermissionError, isUserError :: IOError -> Bool
isEOFError problem = errorType problem == EOF
isIllegalOperation problem = errorType problem == IllegalOperation
isPermissionError problem = errorType problem == PermissionDenied
isUserError problem = errorType problem == UserError

ioeGetErrorString, ioeGetLocation :: IOError -> String
ioeGetErrorString problem = if isUserError problem then errorDescription problem else show (errorType problem)
ioeGetLocation problem = errorLocation problem

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName problem = errorFile problem
