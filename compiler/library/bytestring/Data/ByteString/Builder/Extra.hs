-- Control over a builder's chunks, and the machine's own order of bytes.
module Data.ByteString.Builder.Extra
  ( AllocationStrategy, byteStringCopy, byteStringInsert, byteStringThreshold, defaultChunkSize, doubleHost, floatHost
  , flush, int16Host, int32Host, int64Host, intHost, lazyByteStringCopy, lazyByteStringInsert, lazyByteStringThreshold
  , safeStrategy, smallChunkSize, toLazyByteStringWith, untrimmedStrategy, word16Host, word32Host, word64Host, wordHost
  ) where

import Purec.Builder
import Purec.Builder.Encodings
import qualified Purec.ByteString as Strict
import Purec.ByteString.Lazy (defaultChunkSize, smallChunkSize)
import qualified Purec.ByteString.Lazy as Lazy

-- The sizes of the first buffer and of the others. Every chunk is trimmed.
data AllocationStrategy = AllocationStrategy !Int !Int

safeStrategy, untrimmedStrategy :: Int -> Int -> AllocationStrategy
safeStrategy first others = AllocationStrategy (max 1 first) (max 1 others)
untrimmedStrategy = safeStrategy

toLazyByteStringWith :: AllocationStrategy -> Lazy.ByteString -> Builder -> Lazy.ByteString
toLazyByteStringWith (AllocationStrategy first others) rest builder = foldr Lazy.chunk rest (chunksOf first (const others) builder)

byteStringCopy, byteStringInsert :: Strict.ByteString -> Builder
byteStringCopy = copied
byteStringInsert = inserted

byteStringThreshold :: Int -> Strict.ByteString -> Builder
byteStringThreshold = thresholded

lazyByteStringCopy, lazyByteStringInsert :: Lazy.ByteString -> Builder
lazyByteStringCopy parts = foldMap copied (Lazy.toChunks parts)
lazyByteStringInsert parts = foldMap inserted (Lazy.toChunks parts)

lazyByteStringThreshold :: Int -> Lazy.ByteString -> Builder
lazyByteStringThreshold most parts = foldMap (thresholded most) (Lazy.toChunks parts)
