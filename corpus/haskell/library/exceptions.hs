-- Control.Exception: hierarchies, handlers, clean-up and the failures of pure code.
{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables, TypeApplications #-}
import Control.Exception
import Control.Monad
import Data.Array
import Data.IORef
import Data.Typeable
import System.Exit
import System.IO.Error

data AnyFault = forall e. Exception e => AnyFault e
instance Show AnyFault where show (AnyFault e) = "fault " ++ show e
instance Exception AnyFault

newtype Overheated = Overheated Int deriving Show
instance Exception Overheated where
  toException = toException . AnyFault
  fromException e = fromException e >>= \(AnyFault inner) -> cast inner

data Unrelated = Unrelated deriving Show
instance Exception Unrelated where displayException _ = "something else"

data Shape = Circle { radius :: Int } | Square { side :: Int }

classify :: IO a -> IO ()
classify action = (action >> putStrLn "nothing") `catches`
  [ Handler $ \(Overheated n) -> putStrLn ("overheated " ++ show n)
  , Handler $ \(e :: ArithException) -> putStrLn ("arithmetic " ++ show e)
  , Handler $ \(ErrorCall text) -> putStrLn ("error " ++ text)
  , Handler $ \(PatternMatchFail _) -> putStrLn "no match"
  , Handler $ \(e :: RecSelError) -> print e
  , Handler $ \(e :: ExitCode) -> print e
  , Handler $ \(e :: IOException) -> print (isUserError e, isDoesNotExistError e, e)
  , Handler $ \(e :: SomeException) -> putStrLn ("other " ++ displayException e) ]

main :: IO ()
main = do
  zero <- newIORef (0 :: Int) >>= readIORef
  mapM_ classify
    [ throwIO (Overheated 90), void (evaluate (throw (Overheated 91) + zero)), void (evaluate (7 `div` zero))
    , void (evaluate (minBound `div` (zero - 1))), error "plain", void (evaluate (case zero of 1 -> 'a'))
    , void (evaluate (radius (Square zero))), exitWith (ExitFailure 3), ioError (userError "mine")
    , void (readFile "absent"), throwIO Unrelated, void (evaluate (Just (error "never")))
    , void (evaluate (listArray (0, 0) "a" ! zero)) ]
  try @AnyFault (throwIO (Overheated 1)) >>= either print return
  tryJust (guard . isDoesNotExistError) (readFile "absent") >>= print

  let failing = if zero == 0 then throw (Overheated 2) else zero
  replicateM_ 2 (classify (evaluate failing))

  classify (bracket (putStrLn "open") (\_ -> putStrLn "close") (\_ -> throwIO Unrelated))
  classify (bracketOnError (return 1) print (\n -> print (n + 1 :: Int)))
  classify ((exitSuccess `finally` putStrLn "inner") `onException` putStrLn "outer")
  classify (throwIO Unrelated `finally` throwIO (Overheated 3))
  classify (handle (\Unrelated -> throwIO (Overheated 4)) (throwIO Unrelated))

  getMaskingState >>= print
  mask $ \restore -> getMaskingState >>= print >> restore getMaskingState >>= print
  uninterruptibleMask_ getMaskingState >>= print
  (throwIO Unrelated `catch` \Unrelated -> getMaskingState) >>= print
  classify (mask_ (throwIO Unrelated)) >> getMaskingState >>= print
