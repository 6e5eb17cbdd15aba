{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Lazy byte strings, apart from how their bytes are seen.
module Purec.ByteString.Lazy where

import Data.Int (Int64)
import qualified Data.List as L
import Purec.Base (Semigroup (..))
import qualified Purec.ByteString as S
import Purec.Handle
import Purec.NFData
import Purec.Plain
import qualified System.IO as IO

#define PACKED ByteString
#define OPEN openBinaryFile
#define WITH withBinaryFile
#include "Purec/Packed/LazySequence.inc"
#include "Purec/Packed/Files.inc"

failure :: String -> String -> a
failure name reason = errorWithoutStackTrace ("Data.ByteString.Lazy." <> name <> ": " <> reason)

emptyInput :: String -> a
emptyInput name = failure name "empty ByteString"

defaultChunkSize, smallChunkSize, chunkOverhead :: Int
defaultChunkSize = 32768 - chunkOverhead
smallChunkSize = 4096 - chunkOverhead
chunkOverhead = 16

hPut, hPutStr, hPutStrLn :: IO.Handle -> ByteString -> IO ()
hPut handle parts = foldrChunks (\part later -> S.hPut handle part >> later) (return ()) parts
hPutStr = hPut
hPutStrLn handle parts = hPut handle parts >> S.hPut handle S.newline

hPutNonBlocking :: IO.Handle -> ByteString -> IO ByteString
hPutNonBlocking handle parts = hPut handle parts >> return Empty

hGetContents :: IO.Handle -> IO ByteString
hGetContents handle = fmap (fromChunks . L.map S.whole) (hGetChunks handle)

hGet, hGetNonBlocking :: IO.Handle -> Int -> IO ByteString
hGet handle count = fmap fromStrict (S.hGet handle count)
hGetNonBlocking handle count = fmap fromStrict (S.hGetNonBlocking handle count)
