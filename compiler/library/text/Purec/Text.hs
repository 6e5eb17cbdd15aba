{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Strict text: a slice of a string of valid UTF-8, which starts and ends between characters.
module Purec.Text where

import qualified Data.List as L
import Purec.Base (IsString (..), Semigroup (..), intAnd, intShiftLeft, isSpace, ord, unsafeChr)
import Purec.Builder (writeUtf8)
import Purec.ByteString (ByteString (..))
import Purec.IsList
import Purec.NFData
import Purec.Packed
import Purec.Plain
import Text.Printf (PrintfArg (..), formatString)

data Text = Text !Bytes !Int !Int

#define PACKED Text
#define ELEMENT Char
#define WIDEST 4
#define COUNT Int
#include "Purec/Packed/Sequence.inc"
#include "Purec/Packed/Elements.inc"
#include "Purec/Packed/Lines.inc"
#include "Purec/Packed/Characters.inc"
#include "Purec/Text/Operations.inc"

empty :: Text
empty = Text bytesEmpty 0 0

emptyInput :: String -> a
emptyInput name = errorWithoutStackTrace ("Data.Text." <> name <> ": empty input")

utf8Of :: Text -> ByteString
utf8Of (Text bytes start end) = ByteString bytes start end

after, before :: Bytes -> Int -> Int
after bytes index = let !lead = byteAt bytes index in index + if lead < 0x80 then 1 else if lead < 0xe0 then 2 else if lead < 0xf0 then 3 else 4
before bytes index = if byteAt bytes (index - 1) `intAnd` 0xc0 == 0x80 then before bytes (index - 1) else index - 1

forwards, backwards :: Int -> Bytes -> Int -> Int -> Int
forwards !count !bytes !start !end = if count <= 0 || start >= end then start else forwards (count - 1) bytes (after bytes start) end
backwards !count !bytes !start !end = if count <= 0 || start >= end then end else backwards (count - 1) bytes start (before bytes end)

at, longAt :: Bytes -> Int -> Char
at bytes index = let !lead = byteAt bytes index in if lead < 0x80 then unsafeChr lead else longAt bytes index
longAt !bytes !index = gather (byteAt bytes index `intAnd` (if end == index + 2 then 0x1f else if end == index + 3 then 0x0f else 0x07)) (index + 1)
  where
    !end = after bytes index
    gather !point !next = if next == end then unsafeChr point else gather (point `intShiftLeft` 6 + byteAt bytes next `intAnd` 0x3f) (next + 1)

put :: Words s -> Int -> Char -> ST s Int
put buffer used c = writeUtf8 (ord (narrowed c)) buffer used

narrowed :: Char -> Char
narrowed c = if ord c `intAnd` 0x1ff800 == 0xd800 then '\xfffd' else c

length :: Text -> Int
length (Text bytes start end) = from 0 start
  where from !total !index = if index >= end then total else from (if byteAt bytes index `intAnd` 0xc0 == 0x80 then total else total + 1) (index + 1)

index :: Text -> Int -> Char
index text n
  | n < 0 = errorWithoutStackTrace "Data.Text.Internal.Fusion.Common.index: Negative index"
  | otherwise = maybe (errorWithoutStackTrace "Data.Text.Internal.Fusion.Common.index: Index too large") fst (uncons (drop n text))

elem :: Char -> Text -> Bool
elem c text@(Text bytes start end) = if c < '\x80' then findByte bytes (ord c) start end >= 0 else any (== c) text

isBlank :: Char -> Bool
isBlank = isSpace

-- In UTF-8 no character's bytes occur inside another's, so a search by bytes is one by characters.
breakOn :: Text -> Text -> (Text, Text)
breakOn wanted text = if null wanted then emptyInput "breakOn" else breakSubstring wanted text

-- Drops the first text from the front of the second, which has it there.
past :: Text -> Text -> Text
past front (Text bytes start end) = Text bytes (start + byteCount front) end

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll wanted text
  | null wanted = emptyInput "breakOnAll"
  | otherwise = from text
  where
    from rest = case breakSubstring wanted rest of
      (_, found@(Text _ place _)) -> if null found then [] else cutAt place text : from (past wanted found)

hasNoCommonPrefix :: Text -> Text -> Bool
hasNoCommonPrefix a b = null a || null b || head a /= head b
