{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Reading lines with a prompt. On a terminal they can be edited, recalled and completed.
module System.Console.Haskeline
  ( InputT, runInputT, mapInputT, haveTerminalUI, getInputLine, getInputLineWithInitial, getInputChar, getPassword
  , waitForAnyKey, outputStr, outputStrLn, Settings (..), defaultSettings, setComplete
  , module System.Console.Haskeline.Completion
  ) where

import Control.Applicative (Alternative)
import Control.Monad (unless, when)
import Control.Monad.Fix (MonadFix)
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader
import Data.Char (isPrint, isSpace)
import Data.IORef
import Purec.LineEditor
import System.Console.Haskeline.Completion
import System.IO
import System.IO.Error (catchIOError)

data Settings m = Settings { complete :: CompletionFunc m, historyFile :: Maybe FilePath, autoAddHistory :: Bool }

defaultSettings :: MonadIO m => Settings m
defaultSettings = Settings completeFilename Nothing True

setComplete :: CompletionFunc m -> Settings m -> Settings m
setComplete function settings = settings {complete = function}

-- The history has the latest line first.
data Session m = Session { settingsOf :: Settings m, isInteractive :: Bool, history :: IORef [String] }

newtype InputT m a = InputT (ReaderT (Session m) m a) deriving (Functor, Applicative, Monad, MonadIO, MonadFail, MonadFix, Alternative)

instance MonadTrans InputT where
  lift action = InputT (lift action)

mapInputT :: (m a -> m b) -> InputT m a -> InputT m b
mapInputT change (InputT action) = InputT (mapReaderT change action)

runInputT :: MonadIO m => Settings m -> InputT m a -> m a
runInputT settings (InputT action) = liftIO start >>= runReaderT action
  where
    start = do
      isTerminal <- hIsTerminalDevice stdin
      earlier <- maybe (return "") readFile' (if isTerminal then historyFile settings else Nothing) `catchIOError` \_ -> return ""
      fmap (Session settings isTerminal) (newIORef (lines earlier))

haveTerminalUI :: Monad m => InputT m Bool
haveTerminalUI = InputT (asks isInteractive)

outputStr, outputStrLn :: MonadIO m => String -> InputT m ()
outputStr text = liftIO (putStr text >> hFlush stdout)
outputStrLn text = outputStr (text ++ "\n")

-- Shows the prompt, and gives nothing at the end of the input.
prompted :: MonadIO m => String -> IO a -> InputT m (Maybe a)
prompted prompt get = outputStr prompt >> liftIO (isEOF >>= \ended -> if ended then return Nothing else fmap Just get)

getInputLine :: MonadIO m => String -> InputT m (Maybe String)
getInputLine prompt = getInputLineWithInitial prompt ("", "")

getInputLineWithInitial :: MonadIO m => String -> (String, String) -> InputT m (Maybe String)
getInputLineWithInitial prompt (before, after) = InputT ask >>= \(Session settings isTerminal past) ->
  if not isTerminal then prompted prompt getLine else do
    earlier <- liftIO (readIORef past)
    line <- lift (editLine id (complete settings) earlier prompt (reverse before, after))
    case line of
      Just text | autoAddHistory settings && not (all isSpace text) -> liftIO $ do
        writeIORef past (take 100 (text : earlier))
        mapM_ (\path -> readIORef past >>= writeFile path . unlines) (historyFile settings) `catchIOError` \_ -> return ()
      _ -> return ()
    return line

getPassword :: MonadIO m => Maybe Char -> String -> InputT m (Maybe String)
getPassword mask prompt = haveTerminalUI >>= \isTerminal ->
  if isTerminal then lift (editLine (\text -> maybe "" (<$ text) mask) noCompletion [] prompt ("", "")) else prompted prompt getLine <* outputStrLn ""

getInputChar :: MonadIO m => String -> InputT m (Maybe Char)
getInputChar prompt = haveTerminalUI >>= \isTerminal -> outputStr prompt >> liftIO (if isTerminal then typed else piped)
  where
    typed = nextKey >>= \key -> case key of
      Just c | isPrint c -> putStrLn [c] >> return key
      Just c | c /= '\EOT' -> typed
      _ -> putStrLn "" >> return Nothing
    piped = isEOF >>= \ended -> if ended then return Nothing else getChar >>= \c -> if not (isPrint c) then piped else do
      isLast <- isEOF
      unless isLast (hLookAhead stdin >>= \next -> when (next == '\n') (() <$ getChar))
      return (Just c)

waitForAnyKey :: MonadIO m => String -> InputT m Bool
waitForAnyKey prompt = outputStr prompt >> liftIO (fmap (maybe False (/= '\EOT')) nextKey)
