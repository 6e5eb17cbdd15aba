{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Lazy text, to and from handles.
module Data.Text.Lazy.IO
  ( appendFile, getContents, getLine, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, putStr, putStrLn, readFile
  , writeFile
  ) where

import qualified Data.List as L
import qualified Data.Text.IO as Strict
import Purec.Base (Thrown (..), throwThrown)
import qualified Purec.ByteString as Bytes
import Purec.Handle (hGetChunks, hIsPlainUtf8)
import Purec.Plain
import Purec.Text.Decoding (decodeChunks, invalidInput)
import Purec.Text.Lazy
import qualified System.IO as IO

#define PACKED Text
#define OPEN openFile
#define WITH withFile
#include "Purec/Packed/Files.inc"

hPutStr, hPutStrLn :: IO.Handle -> Text -> IO ()
hPutStr handle text = foldrChunks (\part later -> Strict.hPutStr handle part >> later) (return ()) text
hPutStrLn handle text = hPutStr handle text >> IO.hPutChar handle '\n'

hGetContents, hGetLine :: IO.Handle -> IO Text
hGetContents handle = hIsPlainUtf8 handle >>= \isPlain ->
  if isPlain then fmap (fromChunks . decodeChunks invalid . L.map Bytes.whole) (hGetChunks handle) else fmap pack (IO.hGetContents handle)
  where invalid _ _ = throwThrown (ThrownIOError (invalidInput "hGetContents" handle))
hGetLine handle = fmap fromStrict (Strict.hGetLine handle)

getLine :: IO Text
getLine = hGetLine IO.stdin
