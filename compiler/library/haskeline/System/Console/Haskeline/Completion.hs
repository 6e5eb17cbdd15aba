-- Completing the word before the cursor.
module System.Console.Haskeline.Completion
  ( CompletionFunc, Completion (..), noCompletion, simpleCompletion, fallbackCompletion, completeWord, completeWordWithPrev
  , completeFilename, listFiles, filenameWordBreakChars
  ) where

import Control.Monad.IO.Class
import Data.List (isPrefixOf, sort)
import System.Directory (doesDirectoryExist, listDirectory)
import System.FilePath (splitFileName)
import System.IO.Error (catchIOError)

-- Takes the text before the cursor, reversed, and that after it. Gives the part of the first that stays, and what may follow.
type CompletionFunc m = (String, String) -> m (String, [Completion])

data Completion = Completion { replacement :: String, display :: String, isFinished :: Bool } deriving (Eq, Ord, Show)

noCompletion :: Monad m => CompletionFunc m
noCompletion (before, _) = return (before, [])

simpleCompletion :: String -> Completion
simpleCompletion word = Completion word word True

fallbackCompletion :: Monad m => CompletionFunc m -> CompletionFunc m -> CompletionFunc m
fallbackCompletion first second line = first line >>= \found -> if null (snd found) then second line else return found

completeWord :: Monad m => Maybe Char -> [Char] -> (String -> m [Completion]) -> CompletionFunc m
completeWord escape breaks choices = completeWordWithPrev escape breaks (\_ -> choices)

completeWordWithPrev :: Monad m => Maybe Char -> [Char] -> (String -> String -> m [Completion]) -> CompletionFunc m
completeWordWithPrev escape breaks choices (before, _) = case word "" before of
  (typed, rest) -> fmap (\found -> (rest, [each {replacement = concatMap escaped (replacement each)} | each <- found])) (choices rest typed)
  where
    isSpecial c = c `elem` breaks || Just c == escape
    escaped c = [e | isSpecial c, Just e <- [escape]] ++ [c]
    word typed (c : e : rest) | Just e == escape && isSpecial c = word (c : typed) rest
    word typed (c : rest) | c `notElem` breaks = word (c : typed) rest
    word typed rest = (typed, rest)

filenameWordBreakChars :: String
filenameWordBreakChars = " \t\n`@$><=;|&{("

completeFilename :: MonadIO m => CompletionFunc m
completeFilename = completeWord (Just '\\') ("\"'" ++ filenameWordBreakChars) listFiles

listFiles :: MonadIO m => FilePath -> m [Completion]
listFiles path = liftIO $ do
  names <- listDirectory folder `catchIOError` \_ -> return []
  mapM entry (filter (start `isPrefixOf`) (sort names))
  where
    (folder, start) = splitFileName path
    entry name = doesDirectoryExist (folder ++ name) >>= \isFolder ->
      return (Completion (take (length path - length start) path ++ name ++ ['/' | isFolder]) name (not isFolder))
