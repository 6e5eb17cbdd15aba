-- Copying and redirecting handles.
module GHC.IO.Handle
  ( Handle, BufferMode (..), SeekMode (..), HandlePosn, Newline (..), NewlineMode (..), hDuplicate, hDuplicateTo, hFlushAll
  , hFileSize, hSetFileSize, hIsEOF, isEOF, hLookAhead, hSetBuffering, hGetBuffering, hSetBinaryMode, hSetEncoding
  , hGetEncoding, hFlush, hClose, hGetPosn, hSetPosn, hSeek, hTell, hIsOpen, hIsClosed, hIsReadable, hIsWritable
  , hIsSeekable, hSetEcho, hGetEcho, hIsTerminalDevice, hSetNewlineMode, nativeNewline, noNewlineTranslation
  , universalNewlineMode, nativeNewlineMode, hShow, hWaitForInput, hGetChar, hGetLine, hGetContents, hGetContents'
  , hPutChar, hPutStr, hGetBuf, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking
  ) where

import Purec.Base
import System.IO

hDuplicate :: Handle -> IO Handle
hDuplicate handle@(Handle _ name) = onHandle "hDuplicate" handle 48 0 0 () >>= \number -> return (Handle number name)

-- Makes the second handle a copy of the first.
hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo source (Handle target _) = onHandle "hDuplicateTo" source 49 target 0 () >> return ()

hFlushAll :: Handle -> IO ()
hFlushAll handle = do
  isSeekable <- hIsSeekable handle
  isWritable <- hIsWritable handle
  if isSeekable then hSeek handle RelativeSeek 0 else if isWritable then hFlush handle else return ()
