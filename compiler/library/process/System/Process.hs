-- Running other programs. Only `shell`, and the functions that take a whole command, start a shell.
module System.Process
  ( CreateProcess (..), CmdSpec (..), StdStream (..), ProcessHandle, Pid, shell, proc
  , createProcess, createProcess_, withCreateProcess, cleanupProcess, createPipe, showCommandForUser
  , callProcess, callCommand, spawnProcess, spawnCommand, system, rawSystem
  , readCreateProcess, readProcess, readCreateProcessWithExitCode, readProcessWithExitCode
  , getPid, getCurrentPid, waitForProcess, getProcessExitCode, terminateProcess, interruptProcessGroupOf
  , runProcess, runCommand, runInteractiveProcess, runInteractiveCommand
  ) where

import Control.Monad
import Data.Bits
import Data.Char (isAlphaNum)
import Data.IORef
import Data.String
import Data.Word (Word32)
import Purec.Base
import Purec.Child
import System.Exit
import System.IO
import System.IO.Error

data CmdSpec = ShellCommand String | RawCommand FilePath [String] deriving (Eq, Show)

instance IsString CmdSpec where
  fromString = ShellCommand

data StdStream = Inherit | UseHandle Handle | CreatePipe | NoStream deriving (Eq, Show)

data CreateProcess = CreateProcess
  { cmdspec :: CmdSpec
  , cwd :: Maybe FilePath
  , env :: Maybe [(String, String)]
  , std_in, std_out, std_err :: StdStream
  , close_fds, create_group, delegate_ctlc, detach_console, create_new_console, new_session :: Bool
  , child_group, child_user :: Maybe Word32
  , use_process_jobs :: Bool
  }
  deriving (Eq, Show)

running :: CmdSpec -> CreateProcess
running command = CreateProcess command Nothing Nothing Inherit Inherit Inherit False False False False False False Nothing Nothing False

proc :: FilePath -> [String] -> CreateProcess
proc program arguments = running (RawCommand program arguments)

shell :: String -> CreateProcess
shell = running . ShellCommand

showCommandForUser :: FilePath -> [String] -> String
showCommandForUser program arguments = unwords (map quoted (program : arguments))
  where
    quoted word
      | not (null word) && all (\c -> isAlphaNum c || c `elem` "-_/.") word = word
      | otherwise = "'" ++ concatMap (\c -> if c == '\'' then "'\\''" else [c]) word ++ "'"

-- Starting

type Started = (Maybe Handle, Maybe Handle, Maybe Handle, ProcessHandle)

-- The end to read, and the end to write.
createPipe :: IO (Handle, Handle)
createPipe = granted "createPipe" Nothing (useProcesses 4 0 0 0 ()) >> repliedCodes 0 >>= \codes ->
  return (Handle (codeAt codes 0) "<pipe>", Handle (codeAt codes 1) "<pipe>")

-- It leaves the handles that it is given open.
createProcess_ :: String -> CreateProcess -> IO Started
createProcess_ location settings = do
  when (child_group settings /= Nothing || child_user settings /= Nothing) $
    ioError (IOError Nothing UnsupportedOperation location "a child cannot be given another user or group" Nothing Nothing)
  made <- newIORef []
  let prepare _ Inherit = return (-1, Nothing)
      prepare _ NoStream = return (-2, Nothing)
      prepare _ (UseHandle (Handle number _)) = return (number, Nothing)
      prepare isInput CreatePipe = createPipe >>= \(reading, writing) ->
        let (theirs@(Handle number _), ours) = if isInput then (reading, writing) else (writing, reading)
        in modifyIORef made ((theirs, ours) :) >> return (number, Just ours)
      start = do
        (input, toInput) <- prepare True (std_in settings)
        (output, fromOutput) <- prepare False (std_out settings)
        (errors, fromErrors) <- prepare False (std_err settings)
        codes <- codesOf [input, output, errors] (concat (cwd settings) : arguments ++ variables)
        number <- granted (location ++ ": posix_spawnp") (Just (head arguments)) (useProcesses 0 options (length arguments) 0 codes)
        child <- adopt number (delegate_ctlc settings)
        return (toInput, fromOutput, fromErrors, child)
  started <- catchThrown start $ \thrown -> readIORef made >>= mapM_ (\(theirs, ours) -> hClose theirs >> hClose ours) >> raiseThrown thrown
  readIORef made >>= mapM_ (hClose . fst)
  return started
  where
    arguments = case cmdspec settings of
      ShellCommand command -> ["/bin/sh", "-c", command]
      RawCommand program rest -> program : rest
    variables = [name ++ '=' : value | (name, value) <- concat (env settings)]
    options = sum [bit place | (place, True) <- zip [0 ..] wishes]
    wishes = [cwd settings /= Nothing, env settings /= Nothing, create_group settings, new_session settings, close_fds settings]

-- It closes the handles that it is given, but for the standard ones.
startAs :: String -> CreateProcess -> IO Started
startAs location settings = createProcess_ location settings <*
  sequence_ [hClose handle | UseHandle handle <- [std_in settings, std_out settings, std_err settings], handle `notElem` [stdin, stdout, stderr]]

createProcess :: CreateProcess -> IO Started
createProcess = startAs "createProcess"

childOf :: Started -> ProcessHandle
childOf (_, _, _, child) = child

-- A child that has closed its input has lost nothing that it wanted.
closeInput :: Handle -> IO ()
closeInput input = catchIOError (hClose input) (\problem -> unless (isResourceVanishedError problem) (ioError problem))

cleanupProcess :: Started -> IO ()
cleanupProcess (input, output, errors, child) = do
  terminateProcess child
  mapM_ closeInput input
  mapM_ (mapM_ hClose) [output, errors]
  abandon child

withStarted :: String -> CreateProcess -> (Started -> IO a) -> IO a
withStarted location settings = withResource (createProcess_ location settings) cleanupProcess

withCreateProcess :: CreateProcess -> (Maybe Handle -> Maybe Handle -> Maybe Handle -> ProcessHandle -> IO a) -> IO a
withCreateProcess settings use =
  withResource (createProcess settings) cleanupProcess (\(input, output, errors, child) -> use input output errors child)

spawnProcess :: FilePath -> [String] -> IO ProcessHandle
spawnProcess program arguments = fmap childOf (startAs "spawnProcess" (proc program arguments))

spawnCommand, runCommand :: String -> IO ProcessHandle
spawnCommand command = fmap childOf (startAs "spawnCommand" (shell command))
runCommand command = fmap childOf (startAs "runCommand" (shell command))

runProcess :: FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)] -> Maybe Handle -> Maybe Handle -> Maybe Handle -> IO ProcessHandle
runProcess program arguments directory variables input output errors = fmap childOf $ startAs "runProcess"
  (proc program arguments) {cwd = directory, env = variables, std_in = stream input, std_out = stream output, std_err = stream errors}
  where stream = maybe Inherit UseHandle

interactively :: String -> CreateProcess -> IO (Handle, Handle, Handle, ProcessHandle)
interactively location settings = do
  (Just input, Just output, Just errors, child) <- startAs location settings {std_in = CreatePipe, std_out = CreatePipe, std_err = CreatePipe}
  return (input, output, errors, child)

runInteractiveProcess :: FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)] -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveProcess program arguments directory variables =
  interactively "runInteractiveProcess" (proc program arguments) {cwd = directory, env = variables}

runInteractiveCommand :: String -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveCommand = interactively "runInteractiveCommand" . shell

-- Running to the end

statusFrom :: String -> CreateProcess -> IO ExitCode
statusFrom location settings = withStarted location settings {delegate_ctlc = True} (waitForProcess . childOf)

system :: String -> IO ExitCode
system "" = ioError (IOError Nothing InvalidArgument "system" "null command" Nothing Nothing)
system command = statusFrom "system" (shell command)

rawSystem :: String -> [String] -> IO ExitCode
rawSystem program arguments = statusFrom "rawSystem" (proc program arguments)

requireSuccess :: String -> CreateProcess -> ExitCode -> IO ()
requireSuccess _ _ ExitSuccess = return ()
requireSuccess location settings (ExitFailure status) =
  ioError (mkIOError OtherError (location ++ ": " ++ command ++ " (exit " ++ show status ++ ")") Nothing Nothing)
  where
    command = case cmdspec settings of
      ShellCommand text -> text
      RawCommand program arguments -> unwords (program : map show arguments)

call :: String -> CreateProcess -> IO ()
call location settings = statusFrom location settings >>= requireSuccess location settings

callProcess :: FilePath -> [String] -> IO ()
callProcess program arguments = call "callProcess" (proc program arguments)

callCommand :: String -> IO ()
callCommand = call "callCommand" . shell

-- Sends the text in pieces while the runtime collects the outputs, so that no pipe can fill and stop both sides.
converse :: String -> CreateProcess -> String -> IO (ExitCode, String, String)
converse location settings text = withStarted location settings {std_in = CreatePipe, std_out = CreatePipe} $
  \(Just input, output, errors, child) -> do
    let numberOf = maybe (-1) (\(Handle number _) -> number)
        exchange texts = granted location Nothing (codesOf [] texts >>= useProcesses 5 (numberOf (Just input)) (numberOf output) (numberOf errors))
        send rest = unless (null rest) $ case splitAt 4096 rest of
          (piece, later) -> exchange [piece] >>= \isRead -> when (isRead /= 0) (send later)
    send text
    closeInput input
    _ <- exchange []
    [printed, remarks] <- mapM (maybe (return "") hGetContents') [output, errors]
    status <- waitForProcess child
    return (status, printed, remarks)

readCreateProcess :: CreateProcess -> String -> IO String
readCreateProcess settings text = converse "readCreateProcess" settings text >>= \(status, printed, _) ->
  printed <$ requireSuccess "readCreateProcess" settings status

readProcess :: FilePath -> [String] -> String -> IO String
readProcess program arguments = readCreateProcess (proc program arguments)

readCreateProcessWithExitCode :: CreateProcess -> String -> IO (ExitCode, String, String)
readCreateProcessWithExitCode settings = converse "readCreateProcessWithExitCode" settings {std_err = CreatePipe}

readProcessWithExitCode :: FilePath -> [String] -> String -> IO (ExitCode, String, String)
readProcessWithExitCode program arguments = readCreateProcessWithExitCode (proc program arguments)
