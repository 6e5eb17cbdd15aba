-- Building a lazy string of bytes by writing into its chunks.
module Purec.Builder
  ( Builder, Buffer, Writing, bounded, listOf, copied, inserted, thresholded, flush, chunksOf, writeUtf8, writeDecimal, writeUnsigned
  ) where

import Purec.Base
import Purec.ByteString (ByteString (..), byteCount, whole)
import Purec.Packed

type Buffer = Words RealWorld

-- Writes at an index, and gives the index after what it wrote.
type Writing = Buffer -> Int -> ST RealWorld Int

-- Takes a buffer, how much of it is used, and its size. It keeps none of them, so each chunk has a region of its own.
type Step = Buffer -> Int -> Int -> ST RealWorld Pause

-- Each says how much is used. Then come a whole chunk to insert, and the room that the next step needs.
data Pause = Finished !Int | Paused !Int !ByteString !Int Step

newtype Builder = Builder (Step -> Step)

instance Semigroup Builder where
  Builder first <> Builder second = Builder (\next buffer used size -> first (\b u s -> second next b u s) buffer used size)

instance Monoid Builder where
  mempty = Builder (\next buffer used size -> next buffer used size)
  mconcat builders = Builder (\next -> let each list buffer used size = case list of { [] -> next buffer used size; Builder first : rest -> first (each rest) buffer used size } in each builders)

-- The writing takes at most so many bytes.
bounded :: Int -> Writing -> Builder
bounded most write = Builder $ \next !buffer !used !size ->
  let step !b !u s = write b u >>= \ !filled -> next b filled s
  in if used + most <= size then step buffer used size else return (Paused used mempty most step)

listOf :: Int -> (a -> Writing) -> [a] -> Builder
listOf most write items = Builder $ \next ->
  let each list !buffer !used !size = case list of
        [] -> next buffer used size
        item : rest
          | used + most <= size -> write item buffer used >>= \filled -> each rest buffer filled size
          | otherwise -> return (Paused used mempty most (each list))
  in each items

-- A string is never divided between chunks, so neither is a character of a text.
copied, inserted :: ByteString -> Builder
copied (ByteString bytes start end) = bounded (end - start) (\buffer used -> copyInto buffer used bytes start (end - start) >> return (used + end - start))
inserted part = Builder (\next _ used _ -> return (Paused used part 0 next))

thresholded :: Int -> ByteString -> Builder
thresholded most part = Builder $ \next buffer used size -> case if byteCount part <= most then copied part else inserted part of
  Builder build -> build next buffer used size

flush :: Builder
flush = inserted mempty

-- Takes the first buffer's size, and how each size gives the next. Some of the chunks may be empty.
chunksOf :: Int -> (Int -> Int) -> Builder -> [ByteString]
chunksOf first grow (Builder build) = from first 0 (build (\_ used _ -> return (Finished used)))
  where
    from !usual !needed step = let !size = max usual needed in region $ newBuffer size >>= \buffer -> step buffer 0 size >>= \pause -> case pause of
      Finished used -> bytesIn buffer 0 used >>= \made -> return [whole made]
      Paused used part room next -> bytesIn buffer 0 used >>= \made -> return (whole made : part : from (if room == 0 then first else grow usual) room next)

writeUtf8 :: Int -> Words s -> Int -> ST s Int
writeUtf8 !point !buffer !used
  | point < 0x80 = writeByte buffer used point >> return (used + 1)
  | otherwise = writeLongUtf8 point buffer used

writeLongUtf8 :: Int -> Words s -> Int -> ST s Int
writeLongUtf8 !point !buffer !used
  | point < 0x800 = leading 0xc0 6
  | point < 0x10000 = leading 0xe0 12
  | otherwise = leading 0xf0 18
  where
    leading mark shift = writeByte buffer used (mark + point `intShiftRight` shift) >> following (used + 1) (shift - 6)
    following !index !shift
      | shift < 0 = return index
      | otherwise = writeByte buffer index (0x80 + (point `intShiftRight` shift) `intAnd` 0x3f) >> following (index + 1) (shift - 6)

writeDecimal :: Int -> Writing
writeDecimal n buffer used
  | n < 0 = writeByte buffer used 45 >> writeUnsigned 10 1 (intToWord (negate n)) buffer (used + 1)
  | otherwise = writeUnsigned 10 1 (intToWord n) buffer used

-- In a base, with at least so many digits.
writeUnsigned :: Word -> Int -> Word -> Writing
writeUnsigned !base !least !n !buffer !used = place (used + width - 1) n
  where
    !width = max least (digits 1 n)
    digits !count !rest = if rest < base then count else digits (count + 1) (rest `wordQuot` base)
    place !index !rest
      | index < used = return (used + width)
      | otherwise = let !digit = wordToInt (rest `wordRem` base) in
          writeByte buffer index (digit + if digit < 10 then 48 else 87) >> place (index - 1) (rest `wordQuot` base)
