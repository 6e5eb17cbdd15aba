-- Editing one line on a terminal, with the usual keys of Emacs.
module Purec.LineEditor (editLine, nextKey) where

import Control.Monad.IO.Class
import Data.Char (isPrint, isSpace)
import Purec.Base (withResource)
import System.Console.Haskeline.Completion
import System.IO

-- While the action runs, keys arrive as they are typed and are not shown.
raw :: IO a -> IO a
raw action = withResource ((,) <$> hGetBuffering stdin <*> hGetEcho stdin) restore (\_ -> restore (NoBuffering, False) >> action)
  where restore (buffering, echo) = hSetBuffering stdin buffering >> hSetEcho stdin echo

key :: IO (Maybe Char)
key = isEOF >>= \ended -> if ended then return Nothing else fmap Just getChar

nextKey :: IO (Maybe Char)
nextKey = raw key

-- An arrow or another named key becomes the control character that does the same.
command :: IO (Maybe Char)
command = key >>= \first -> if first /= Just '\ESC' then return first else key >> named ""
  where
    named digits = key >>= maybe (return Nothing) (\c -> if c < '@' then named (c : digits) else return (Just (meaning (c : digits))))
    meaning name = maybe '\NUL' id (lookup name (zip (words "A B C D H F ~1 ~4 ~3") "\^P\^N\^F\^B\^A\^E\^A\^E\^X"))

-- The text before the cursor, reversed, and the text after it.
type Line = (String, String)

-- What has been typed, with the lines of the history before and after it.
data Editing = Editing [String] Line [String]

data Outcome = Entered String | Ended | Completing Editing

editLine :: MonadIO m => (String -> String) -> CompletionFunc m -> [String] -> String -> Line -> m (Maybe String)
editLine shown completer history prompt initial = from (Editing history initial [])
  where
    from state = liftIO (raw (edit shown prompt state)) >>= \outcome -> case outcome of
      Entered text -> liftIO (putStrLn "") >> return (Just text)
      Ended -> liftIO (putStrLn "") >> return Nothing
      Completing (Editing older line@(before, after) newer) -> completer line >>= \(kept, found) -> case found of
        [] -> from (Editing older line newer)
        [only] -> from (Editing older ([' ' | isFinished only] ++ reverse (replacement only) ++ kept, after) newer)
        _ -> do
          let longer = reverse (foldr1 (\a b -> map fst (takeWhile (uncurry (==)) (zip a b))) (map replacement found)) ++ kept
          liftIO (if longer == before then putStrLn ('\n' : unwords (map display found)) else return ())
          from (Editing older (longer, after) newer)

edit :: (String -> String) -> String -> Editing -> IO Outcome
edit shown prompt state@(Editing older (before, after) newer) = do
  putStr ('\r' : prompt ++ shown whole ++ "\ESC[K" ++ ('\b' <$ shown after))
  hFlush stdout
  command >>= maybe (return Ended) obey
  where
    whole = reverse before ++ after
    go = edit shown prompt
    change line = go (Editing older line newer)
    obey c
      | c == '\n' || c == '\r' = return (Entered whole)
      | c == '\t' = return (Completing state)
      | c == '\^D' && null whole = return Ended
      | c == '\^D' || c == '\^X' = change (before, drop 1 after)
      | c == '\DEL' || c == '\b' = change (drop 1 before, after)
      | c == '\^A' = change ("", whole)
      | c == '\^E' = change (reverse whole, "")
      | c == '\^B' = change (drop 1 before, take 1 before ++ after)
      | c == '\^F' = change (take 1 after ++ before, drop 1 after)
      | c == '\^K' = change (before, "")
      | c == '\^U' = change ("", after)
      | c == '\^W' = change (dropWhile (not . isSpace) (dropWhile isSpace before), after)
      | c == '\^P', line : rest <- older = go (Editing rest (reverse line, "") (whole : newer))
      | c == '\^N', line : rest <- newer = go (Editing (whole : older) (reverse line, "") rest)
      | otherwise = if isPrint c then change (c : before, after) else go state
