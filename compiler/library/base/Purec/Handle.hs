-- A handle's state, and its bytes. Bytes pass its encoding and newline mode by, and mix freely with text.
module Purec.Handle
  ( hPutBytes, hGetBytes, hGetSomeBytes, hGetBytesNonBlocking, hGetLineBytes, hGetChunks, hIsPlainUtf8
  , stateOf, openStateOf, isOpenIn, isSemiClosedIn, isReadableIn, isWritableIn, isSeekableIn, allowReading
  ) where

import Purec.Base

hPutBytes :: Handle -> Bytes -> IO ()
hPutBytes handle bytes = onHandle "hPutBuf" handle 23 0 0 bytes >> return ()

getBytes :: String -> Int -> Handle -> Int -> IO Bytes
getBytes location waiting handle most = onHandle location handle 29 (max 0 most) waiting () >> repliedBytes 0

-- Up to a number of bytes: all of them unless the input ends; those that one wait gives; or those that need none.
hGetBytes, hGetSomeBytes, hGetBytesNonBlocking :: Handle -> Int -> IO Bytes
hGetBytes = getBytes "hGetBuf" 0
hGetSomeBytes = getBytes "hGetBufSome" 1
hGetBytesNonBlocking = getBytes "hGetBufNonBlocking" 2

-- Without its newline. At the end of the input it throws.
hGetLineBytes :: Handle -> IO Bytes
hGetLineBytes handle = onHandle "hGetLine" handle 30 0 0 () >> repliedBytes 0

-- All the rest, read lazily in pieces that are never empty. The handle is semi-closed, and closed at the end.
hGetChunks :: Handle -> IO [Bytes]
hGetChunks handle = semiClose handle >> return (chunksFrom handle)

chunksFrom :: Handle -> [Bytes]
chunksFrom handle = performInRegion $ do
  bytes <- readLazily handle 29 32768 3 >> repliedBytes 0
  return (if bytesLength bytes == 0 then [] else bytes : chunksFrom handle)

-- Whether the handle's text is its bytes as UTF-8, with an invalid sequence refused.
hIsPlainUtf8 :: Handle -> IO Bool
hIsPlainUtf8 handle = fmap (has 32) (stateOf handle)

newtype State = State Int

stateOf :: Handle -> IO State
stateOf handle = fmap State (onHandle "hIsOpen" handle 38 0 0 ())

-- Throws if the handle is closed or semi-closed.
openStateOf :: String -> Handle -> IO State
openStateOf location handle = fmap State (onHandle location handle 39 0 0 ())

has :: Int -> State -> Bool
has bit (State bits) = bits `intAnd` bit /= 0

isOpenIn, isSemiClosedIn, isReadableIn, isWritableIn, isSeekableIn :: State -> Bool
isOpenIn state = has 1 state && not (isSemiClosedIn state)
isSemiClosedIn = has 2
isReadableIn = has 4
isWritableIn = has 8
isSeekableIn = has 16

-- A file that is opened for both takes both capabilities.
allowReading :: Handle -> IO Handle
allowReading handle@(Handle number name) = granted "openFile" (Just name) (useFilesToRead 1 number 0 0 ()) >> return handle
