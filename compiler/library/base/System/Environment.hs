-- The command line and the environment.
module System.Environment (getArgs, getProgName, getEnv, lookupEnv) where

import Purec.Base

foreign import primitive "message cline_arg" argumentMessage :: Bytes -> Message
foreign import primitive "message arg_count" countMessage :: Bytes -> Message
foreign import primitive "message get_env" variableMessage :: Bytes -> Message

-- The channel takes the length of its message as the index.
argument :: Int -> IO String
argument position = fmap unpack (send (argumentMessage (pack (replicate position ' '))))

getArgs :: IO [String]
getArgs = do
  count <- send (countMessage bytesEmpty)
  mapM argument [1 .. fromInteger (digitsValue 10 (unpackAscii count))]

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse) (argument 0)

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = do
  reply <- send (variableMessage (pack name))
  return $ case unpack reply of
    '+' : value -> Just value
    _ -> Nothing

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError (IOError (Just name) "getEnv" NoSuchThing "no environment variable")) return
