-- The chunks of a lazy string of bytes.
module Data.ByteString.Lazy.Internal
  ( ByteString (..), checkInvariant, chunk, chunkOverhead, defaultChunkSize, foldlChunks, foldrChunks, invariant
  , packBytes, packChars, smallChunkSize, unpackBytes, unpackChars
  ) where

import Data.Word (Word8)
import qualified Purec.ByteString as Strict
import Purec.ByteString.Lazy (ByteString (..), chunk, chunkOverhead, defaultChunkSize, foldlChunks, foldrChunks, smallChunkSize)
import qualified Purec.ByteString.Lazy.Characters as Characters
import qualified Purec.ByteString.Lazy.Words as Words

invariant :: ByteString -> Bool
invariant parts = foldrChunks (\part later -> not (Strict.null part) && later) True parts

checkInvariant :: ByteString -> ByteString
checkInvariant parts = foldrChunks (\part -> if Strict.null part then error "Data.ByteString.Lazy: invariant violation" else Chunk part) Empty parts

packBytes :: [Word8] -> ByteString
packBytes = Words.pack

unpackBytes :: ByteString -> [Word8]
unpackBytes = Words.unpack

packChars :: String -> ByteString
packChars = Characters.pack

unpackChars :: ByteString -> String
unpackChars = Characters.unpack
