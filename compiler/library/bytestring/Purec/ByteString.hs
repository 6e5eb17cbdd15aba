{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Strict byte strings, apart from how their bytes are seen.
module Purec.ByteString where

import qualified Data.List as L
import Purec.Base (Semigroup (..), withResource)
import Purec.Cells (newWords, readWord, writeWord)
import Purec.Handle
import Purec.NFData
import Purec.Packed
import Purec.Plain
import qualified System.IO as IO
import System.IO.Error (ioeSetErrorString, illegalOperationErrorType, mkIOError)

data ByteString = ByteString !Bytes !Int !Int

#define PACKED ByteString
#define OPEN openBinaryFile
#define WITH withBinaryFile
#include "Purec/Packed/Sequence.inc"
#include "Purec/Packed/Files.inc"

empty :: ByteString
empty = ByteString bytesEmpty 0 0

emptyInput :: String -> a
emptyInput name = errorWithoutStackTrace ("Data.ByteString." <> name <> ": empty ByteString")

length :: ByteString -> Int
length = byteCount

after, before :: Bytes -> Int -> Int
after _ index = index + 1
before _ index = index - 1

forwards, backwards :: Int -> Bytes -> Int -> Int -> Int
forwards count _ start end = start + max 0 (min count (end - start))
backwards count _ start end = end - max 0 (min count (end - start))

sort :: ByteString -> ByteString
sort (ByteString bytes start end) = whole $ built (end - start) $ \buffer -> newWords 256 >>= \counts ->
  let tally !index = if index >= end then spread 0 0 0 else
        let !byte = byteAt bytes index in readWord counts byte >>= \n -> writeWord counts byte (n + 1) >> tally (index + 1)
      spread !used !next !left
        | left > 0 = writeByte buffer used (next - 1) >> spread (used + 1) next (left - 1)
        | otherwise = if next == 256 then return used else readWord counts next >>= spread used (next + 1)
  in tally start

findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring wanted part = fmap fst (L.uncons (findSubstrings wanted part))

findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings wanted part = [index | (index, rest) <- L.zip [0 ..] (tails part), wanted `isPrefixOf` rest]

hPut, hPutStr, hPutStrLn :: IO.Handle -> ByteString -> IO ()
hPut handle (ByteString bytes start end) = if start >= end then return () else hPutBytes handle (sliceOf bytes start end)
hPutStr = hPut
hPutStrLn handle part = if length part < 1024 then hPut handle (append part newline) else hPut handle part >> hPut handle newline

newline :: ByteString
newline = whole (built 1 (\buffer -> writeByte buffer 0 10 >> return 1))

hPutNonBlocking :: IO.Handle -> ByteString -> IO ByteString
hPutNonBlocking handle part = hPut handle part >> return empty

counted :: String -> (IO.Handle -> Int -> IO Bytes) -> IO.Handle -> Int -> IO ByteString
counted location get handle count
  | count > 0 = get handle count >>= \bytes -> return $! whole bytes
  | count == 0 = return empty
  | otherwise = ioError (mkIOError illegalOperationErrorType (location <> ": illegal ByteString size " <> showsPrec 9 count "") (Just handle) Nothing)

hGet, hGetSome, hGetNonBlocking :: IO.Handle -> Int -> IO ByteString
hGet = counted "hGet" hGetBytes
hGetSome = counted "hGetSome" hGetSomeBytes
hGetNonBlocking = counted "hGetNonBlocking" hGetBytesNonBlocking

hGetLine, hGetContents :: IO.Handle -> IO ByteString
hGetLine handle = hGetLineBytes handle >>= \bytes -> return $! whole bytes
hGetContents handle = withResource (return handle) IO.hClose (\_ -> gather [])
  where gather parts = hGet handle 65536 >>= \part -> if length part < 65536 then return $! concat (L.reverse (part : parts)) else gather (part : parts)

getLine :: IO ByteString
getLine = hGetLine IO.stdin
