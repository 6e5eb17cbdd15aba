{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Strict text, to and from handles.
module Data.Text.IO
  ( appendFile, getContents, getLine, hGetChunk, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, putStr, putStrLn
  , readFile, writeFile
  ) where

import Purec.Base (catchIOError, withResource)
import qualified Purec.ByteString as Bytes
import Purec.Handle (hIsPlainUtf8)
import Purec.Plain
import Purec.Text
import Purec.Text.Decoding (checkedInput)
import qualified System.IO as IO

#define PACKED Text
#define OPEN openFile
#define WITH withFile
#include "Purec/Packed/Files.inc"

-- Where a handle's text is UTF-8 as it stands, the bytes go straight through.
byEncoding :: IO.Handle -> IO a -> IO a -> IO a
byEncoding handle plainly otherwise' = hIsPlainUtf8 handle >>= \isPlain -> if isPlain then plainly else otherwise'

hPutStr, hPutStrLn :: IO.Handle -> Text -> IO ()
hPutStr handle text = byEncoding handle (Bytes.hPut handle (utf8Of text)) (IO.hPutStr handle (unpack text))
hPutStrLn handle text = byEncoding handle (Bytes.hPutStrLn handle (utf8Of text)) (IO.hPutStrLn handle (unpack text))

hGetContents, hGetLine, hGetChunk :: IO.Handle -> IO Text
hGetContents handle = byEncoding handle (Bytes.hGetContents handle >>= checkedInput "hGetContents" handle) $
  withResource (return handle) IO.hClose (\_ -> IO.hGetContents handle >>= \text -> return $! pack text)
hGetLine handle = byEncoding handle (Bytes.hGetLine handle >>= checkedInput "hGetLine" handle) (IO.hGetLine handle >>= \line -> return $! pack line)
hGetChunk handle = fmap pack (available (2048 :: Int))
  where
    available most = IO.hIsEOF handle >>= \ended -> if ended then return [] else do
      c <- IO.hGetChar handle
      more <- if most == 1 then return False else IO.hReady handle `catchIOError` \_ -> return False
      fmap (c :) (if more then available (most - 1) else return [])

getLine :: IO Text
getLine = hGetLine IO.stdin
