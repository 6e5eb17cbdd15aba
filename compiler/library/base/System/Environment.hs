-- The command line and the environment.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, withArgs, withProgName
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Purec.Base

commandLine :: IO (String, [String])
commandLine = granted "getArgs" Nothing (useRuntime 4 0 0 0 ()) >> repliedTexts 0 >>= \texts -> return $ case texts of
  name : arguments -> (name, arguments)
  [] -> ("", [])

getArgs :: IO [String]
getArgs = fmap snd commandLine

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . fst) commandLine

getExecutablePath :: IO FilePath
getExecutablePath = grantedFor "getExecutablePath" "/proc/self/exe" (useFilesToRead 6 0 0 0) >> repliedText

withCommandLine :: ((String, [String]) -> (String, [String])) -> IO a -> IO a
withCommandLine change action = commandLine >>= \old -> withResource (set (change old)) (\_ -> set old) (\_ -> action)
  where set (name, arguments) = granted "withArgs" Nothing (codesOf [] (name : arguments) >>= useRuntime 5 0 0 0)

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\(name, _) -> (name, arguments))

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\(_, arguments) -> (name, arguments))

ask :: String -> Int -> [String] -> IO ()
ask location operation texts = granted location Nothing (codesOf [] texts >>= useEnvironment operation 0 0 0) >> return ()

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = ask "lookupEnv" 0 [name] >> repliedTexts 0 >>= \values -> return $ case values of
  value : _ -> Just value
  [] -> Nothing

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just name)

getEnvironment :: IO [(String, String)]
getEnvironment = ask "getEnvironment" 1 [] >> fmap (map (fmap (drop 1) . break (== '='))) (repliedTexts 0)

-- An empty value removes the variable, as it does under GHC.
setEnv :: String -> String -> IO ()
setEnv name value = if null value then ask "setEnv" 3 [name] else ask "setEnv" 2 [name, value]

unsetEnv :: String -> IO ()
unsetEnv name = ask "unsetEnv" 3 [name]
