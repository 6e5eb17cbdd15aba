-- Core's strings by the byte, and buffers to build them in. ByteString and Text are slices of such strings.
module Purec.Packed
  ( Bytes, ST, Words, region, bytesEmpty, sizeOfBytes, byteAt, findByte, sliceOf, compareSlices, sameRanges, findSlice
  , newBuffer, writeByte, copyInto, bytesIn, enlarged, built
  ) where

import Purec.Base
import Purec.Cells

-- It is -1 outside the string.
foreign import primitive "ByteAt" byteAt :: Bytes -> Int -> Int
-- Takes the byte, a start and an end, and gives -1 if it is not there.
foreign import primitive "FindByte" findByte :: Bytes -> Int -> Int -> Int -> Int
foreign import primitive "Substring" substring :: Bytes -> Integer -> Integer -> Bytes
foreign import primitive "WriteByte" writeByte :: Words s -> Int -> Int -> ST s ()
-- To a buffer at an index, from a string at a start, a count of bytes.
foreign import primitive "CopyString" copyInto :: Words s -> Int -> Bytes -> Int -> Int -> ST s ()
-- From a start, a count of bytes.
foreign import primitive "StringOfWords" bytesIn :: Words s -> Int -> Int -> ST s Bytes

sizeOfBytes :: Bytes -> Int
sizeOfBytes bytes = integerToInt (bytesLength bytes)

-- From a start to an end.
sliceOf :: Bytes -> Int -> Int -> Bytes
sliceOf bytes start end = if end - start == sizeOfBytes bytes then bytes else substring bytes (toInteger start) (toInteger (end - start))

compareSlices :: Bytes -> Int -> Int -> Bytes -> Int -> Int -> Ordering
compareSlices !a !i !endA !b !j !endB
  | i >= endA = if j >= endB then EQ else LT
  | j >= endB = GT
  | byteAt a i == byteAt b j = compareSlices a (i + 1) endA b (j + 1) endB
  | otherwise = if byteAt a i < byteAt b j then LT else GT

-- Whether so many bytes are the same from two starts.
sameRanges :: Int -> Bytes -> Int -> Bytes -> Int -> Bool
sameRanges !count !a !i !b !j = count <= 0 || byteAt a i == byteAt b j && sameRanges (count - 1) a (i + 1) b (j + 1)

-- Where the first slice, which is not empty, first stands in the second, or -1.
findSlice :: Bytes -> Int -> Int -> Bytes -> Int -> Int -> Int
findSlice !wanted !from !to !bytes !start !end
  | found < 0 || sameRanges (to - from - 1) wanted (from + 1) bytes (found + 1) = found
  | otherwise = findSlice wanted from to bytes (found + 1) end
  where !found = findByte bytes (byteAt wanted from) start (end - (to - from) + 1)

newBuffer :: Int -> ST s (Words s)
newBuffer size = newWords (size `intShiftRight` 3 + 1)

-- A buffer of a new size, with so many bytes of the old one.
enlarged :: Words s -> Int -> Int -> ST s (Words s)
enlarged buffer used size = newBuffer size >>= \larger ->
  let copy !index = if 8 * index >= used then return larger else readWord buffer index >>= writeWord larger index >> copy (index + 1)
  in copy 0

-- The action fills a buffer of this size, and says how much of it counts.
built :: Int -> (Words s -> ST s Int) -> Bytes
built size fill = region (newBuffer size >>= \buffer -> fill buffer >>= bytesIn buffer 0)
