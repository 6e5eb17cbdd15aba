-- Unicode's full case mappings, in which one character may become three.
module Purec.Text.Case (toUpper, toLower, toTitle, toCaseFold, titled) where

import qualified Data.Char as Char
import Purec.Packed
import Purec.Text (Text)
import qualified Purec.Text as Text
import Purec.Text.Casing

-- A table has the characters that the simple mapping gets wrong, in order. Each has four numbers of five hexadecimal
-- digits: itself, and then what it becomes, filled up with zeros.
mapped :: Bytes -> (Char -> Char) -> Char -> String -> String
mapped table simple c rest = if Char.isAscii c then simple c : rest else search 0 (sizeOfBytes table `quot` 20)
  where
    number row column = foldl (\n index -> 16 * n + Char.digitToInt (Char.chr (byteAt table (20 * row + 5 * column + index)))) 0 [0 .. 4]
    search low high
      | low >= high = simple c : rest
      | otherwise = let middle = (low + high) `quot` 2 in case compare (Char.ord c) (number middle 0) of
          LT -> search low middle
          GT -> search (middle + 1) high
          EQ -> map Char.chr (takeWhile (/= 0) (map (number middle) [1 .. 3])) ++ rest

converted :: Bytes -> (Char -> Char) -> Text -> Text
converted table simple text = if Text.all Char.isAscii text then Text.map simple text else Text.pack (Text.foldr (mapped table simple) [] text)

toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper text = converted upperCasings Char.toUpper text
toLower text = converted lowerCasings Char.toLower text
toCaseFold text = converted foldings Char.toLower text
toTitle text = Text.pack (titled (Text.unpack text))

-- A word starts at its first letter, and ends at a space.
titled :: String -> String
titled = within False
  where
    within _ [] = []
    within isInWord (c : rest)
      | not (Char.isLetter c) = c : within (isInWord && not (Char.isSpace c)) rest
      | isInWord = mapped lowerCasings Char.toLower c (within True rest)
      | otherwise = mapped titleCasings Char.toTitle c (within True rest)
