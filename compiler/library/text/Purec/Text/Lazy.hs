{-# LANGUAGE CPP, NoImplicitPrelude, TypeFamilies #-}
-- Lazy text: a list of strict texts.
module Purec.Text.Lazy where

import Data.Int (Int64)
import qualified Data.List as L
import Purec.Base (IsString (..), Semigroup (..), isSpace)
import Purec.IsList
import Purec.NFData
import Purec.Packed
import Purec.Plain
import qualified Purec.Text as E
import qualified Purec.Text as S
import qualified Purec.Text.Case as Case
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text
#define ELEMENT Char
#define WIDEST 4
#define COUNT Int64
#include "Purec/Packed/LazySequence.inc"
#include "Purec/Packed/LazyElements.inc"
#include "Purec/Packed/LazyLines.inc"
#include "Purec/Packed/Characters.inc"
#include "Purec/Text/Operations.inc"

failure :: String -> String -> a
failure name reason = errorWithoutStackTrace ("Data.Text.Lazy." <> name <> ": " <> reason)

emptyInput :: String -> a
emptyInput name = failure name "empty input"

strip, toUpper, toLower, toCaseFold, toTitle :: Text -> Text
strip text = dropAround isSpace text
toUpper text = mapChunks Case.toUpper text
toLower text = mapChunks Case.toLower text
toCaseFold text = mapChunks Case.toCaseFold text
toTitle text = pack (Case.titled (unpack text))

scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanr f final text = reverse (scanl (flip f) final (reverse text))

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f text = pack (L.scanl1 f (unpack text))
scanr1 f text = reverse (scanl1 (flip f) (reverse text))

-- A match that is not within a chunk starts in the chunk's last few characters.
breakOn :: Text -> Text -> (Text, Text)
breakOn wanted text = if null wanted then emptyInput "breakOn" else from text
  where
    joined = toStrict wanted
    overlap = S.length joined - 1
    from Empty = (Empty, Empty)
    from (Chunk first rest) = case S.breakSubstring joined first of
      (front, found)
        | not (S.null found) -> (fromStrict front, Chunk found rest)
        | Just back <- L.find (\back -> wanted `isPrefixOf` Chunk back rest) (L.init (S.tails (S.takeEnd overlap first))) ->
            (fromStrict (takeBytes (S.byteCount first - S.byteCount back) first), Chunk back rest)
        | otherwise -> let (more, later) = from rest in (Chunk first more, later)

past :: Text -> Text -> Text
past front text = drop (length front) text

isInfixOf :: Text -> Text -> Bool
isInfixOf wanted text = null wanted || not (null (snd (breakOn wanted text)))

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll wanted text = if null wanted then emptyInput "breakOnAll" else from 0 text
  where
    from !passed rest = case breakOn wanted rest of
      (front, found)
        | null found -> []
        | otherwise -> let !place = passed + length front in (take place text, found) : from (place + length wanted) (past wanted found)

-- As upstream, lazy texts that start differently have the empty prefix.
hasNoCommonPrefix :: Text -> Text -> Bool
hasNoCommonPrefix a b = null a || null b
