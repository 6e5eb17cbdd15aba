{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- A child, from its start until it has been waited for.
module Purec.Child
  ( ProcessHandle, Pid, adopt, abandon, getPid, getCurrentPid, waitForProcess, getProcessExitCode, terminateProcess
  , interruptProcessGroupOf
  ) where

import Control.Monad
import Data.IORef
import Purec.Base
import System.Exit

newtype Pid = Pid Int deriving (Eq, Ord, Num, Real, Enum, Integral)

instance Show Pid where
  showsPrec precedence (Pid number) = showsPrec precedence number

-- Once it has been waited for, its number may be another process's.
data Child = Running Int | Ended ExitCode

-- With whether Ctrl-C is for the child alone.
data ProcessHandle = ProcessHandle (IORef Child) Bool

ask :: String -> Int -> Int -> Int -> IO Int
ask location operation first second = granted location Nothing (useProcesses operation first second 0 ())

delegate :: Bool -> IO ()
delegate wanted = void (ask "createProcess" 6 (fromEnum wanted) 0)

adopt :: Int -> Bool -> IO ProcessHandle
adopt number isDelegated = when isDelegated (delegate True) >> fmap (`ProcessHandle` isDelegated) (newIORef (Running number))

-- Takes Ctrl-C back, without waiting for the child.
abandon :: ProcessHandle -> IO ()
abandon child@(ProcessHandle _ isDelegated) = when isDelegated (delegate False) >> void (getProcessExitCode child)

getPid :: ProcessHandle -> IO (Maybe Pid)
getPid (ProcessHandle state _) = readIORef state >>= \child -> return $ case child of
  Running number -> Just (Pid number)
  Ended _ -> Nothing

getCurrentPid :: IO Pid
getCurrentPid = fmap Pid (ask "getCurrentPid" 7 0 0)

-- A child that a signal has ended has that signal's number, negated. If that is Ctrl-C, which was delegated to
-- the child, it is now this program's.
collect :: String -> Bool -> ProcessHandle -> IO (Maybe ExitCode)
collect location waits (ProcessHandle state isDelegated) = readIORef state >>= \child -> case child of
  Ended status -> return (Just status)
  Running number -> ask location 1 number (fromEnum waits) >>= \answer -> if answer == 0 then return Nothing else do
    let (code, signal) = ((answer - 1) `quot` 256, (answer - 1) `rem` 128)
        status | signal /= 0 = ExitFailure (negate signal) | code /= 0 = ExitFailure code | otherwise = ExitSuccess
    writeIORef state (Ended status)
    when isDelegated (delegate False >> when (signal == 2) (raiseThrown ThrownInterrupt))
    return (Just status)

waitForProcess :: ProcessHandle -> IO ExitCode
waitForProcess child = collect "waitForProcess" True child >>= maybe (waitForProcess child) return

getProcessExitCode :: ProcessHandle -> IO (Maybe ExitCode)
getProcessExitCode = collect "getProcessExitCode" False

terminateProcess, interruptProcessGroupOf :: ProcessHandle -> IO ()
terminateProcess child = getPid child >>= mapM_ (\(Pid number) -> ask "terminateProcess" 2 number 15)
interruptProcessGroupOf child = getPid child >>= mapM_ (\(Pid number) -> ask "interruptProcessGroupOf" 3 number 2)
