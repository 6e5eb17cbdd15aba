-- Checking that bytes are UTF-8, and converting UTF-16 and UTF-32.
module Purec.Text.Decoding
  ( validFront, isUnfinished, decodeFront, decodeChunks, checkedInput, invalidInput, invalidUtf8, invalidStream, invalidEnd
  , fromUtf16, fromUtf32, toUtf16, toUtf32
  ) where

import Data.Word (Word8)
import Purec.Base hiding (pack)
import Purec.ByteString (ByteString (..))
import qualified Purec.ByteString as Bytes
import qualified Purec.ByteString.Words as Bytes
import Purec.Packed
import Purec.Text (Text (..))
import qualified Purec.Text as Text

type Recovery = Maybe Word8 -> Maybe Char

invalidUtf8, invalidStream, invalidEnd :: String
invalidUtf8 = "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream"
invalidStream = "Data.Text.Internal.Encoding.streamDecodeUtf8With: Invalid UTF-8 stream"
invalidEnd = "Data.Text.Lazy.Encoding.decodeUtf8With: Invalid UTF-8 stream"

-- The size of the character that starts with a byte beyond ASCII: 0 if it is invalid, and -1 if it is valid so far at the end.
longSize :: Bytes -> Int -> Int -> Int
longSize !bytes !index !end
  | lead < 0xc2 || lead > 0xf4 = 0
  | otherwise = following 1 (if lead == 0xe0 then 0xa0 else if lead == 0xf0 then 0x90 else 0x80) (if lead == 0xed then 0x9f else if lead == 0xf4 then 0x8f else 0xbf)
  where
    !lead = byteAt bytes index
    following !count !low !high
      | index + count == Text.after bytes index = count
      | index + count >= end = -1
      | otherwise = let !byte = byteAt bytes (index + count) in if low <= byte && byte <= high then following (count + 1) 0x80 0xbf else 0

validFront :: ByteString -> (Text, ByteString)
validFront (ByteString bytes start end) = from start
  where
    from !index
      | index < end, byteAt bytes index < 0x80 = from (index + 1)
      | index < end, size <- longSize bytes index end, size > 0 = from (index + size)
      | otherwise = (Text bytes start index, ByteString bytes index end)

isUnfinished :: ByteString -> Bool
isUnfinished (ByteString bytes start end) = longSize bytes start end < 0

-- Unless these are the last bytes, an unfinished character is left over. A fault costs one byte.
decodeFront :: Bool -> Recovery -> ByteString -> (Text, ByteString)
decodeFront isLast recover = from []
  where
    from done bytes = case validFront bytes of
      (text, rest)
        | Bytes.null rest || not isLast && isUnfinished rest -> (Text.concat (reverse (text : done)), rest)
        | otherwise -> let !patch = maybe Text.empty Text.singleton (recover (Just (Bytes.head rest))) in from (patch : text : done) (Bytes.tail rest)

decodeChunks :: (String -> Recovery) -> [ByteString] -> [Text]
decodeChunks recover = from Bytes.empty
  where
    from pending [] = [fst (decodeFront True (recover invalidEnd) pending)]
    from pending (first : rest) = case decodeFront False (recover invalidStream) (pending <> first) of (text, left) -> text : from left rest

invalidInput :: String -> Handle -> IOError
invalidInput location handle@(Handle _ name) = IOError (Just handle) InvalidArgument location "invalid byte sequence" Nothing (Just name)

checkedInput :: String -> Handle -> ByteString -> IO Text
checkedInput location handle bytes = case validFront bytes of
  (text, rest) -> if Bytes.null rest then return text else ioError (invalidInput location handle)

-- The function puts the bytes of a unit in order, the high one first, and back.
type Order = [Word8] -> [Word8]

unit :: Order -> [Word8] -> Int
unit order bytes = foldl (\n byte -> 256 * n + fromIntegral byte) 0 (order bytes)

fromUtf16, fromUtf32 :: Order -> Recovery -> [Word8] -> String
fromUtf16 order recover bytes = case bytes of
  [] -> []
  a : b : rest | n <- unit order [a, b], n < 0xd800 || n > 0xdfff -> chr n : fromUtf16 order recover rest
  a : b : c : d : rest | high <- unit order [a, b] - 0xd800, low <- unit order [c, d] - 0xdc00, high < 0x400, 0 <= low, low < 0x400 ->
    chr (0x10000 + 0x400 * high + low) : fromUtf16 order recover rest
  _ : rest -> maybe id (:) (recover Nothing) (fromUtf16 order recover rest)
fromUtf32 order recover bytes = case bytes of
  [] -> []
  a : b : c : d : rest | n <- unit order [a, b, c, d], n < 0xd800 || 0xdfff < n && n <= 0x10ffff -> chr n : fromUtf32 order recover rest
  _ : rest -> maybe id (:) (recover Nothing) (fromUtf32 order recover rest)

toUtf16, toUtf32 :: Order -> String -> [Word8]
toUtf16 order text = [byte | c <- text, n <- units (ord c), byte <- order (map fromIntegral [n `quot` 256, n])]
  where units n = if n < 0x10000 then [n] else [0xd800 + (n - 0x10000) `quot` 0x400, 0xdc00 + n `rem` 0x400]
toUtf32 order text = [byte | c <- text, byte <- order [fromIntegral (ord c `intShiftRight` shift) | shift <- [24, 16, 8, 0]]]
