{-# LANGUAGE CPP, NoImplicitPrelude #-}
-- Lazy byte strings as Latin-1.
module Purec.ByteString.Lazy.Characters where

import Data.Int (Int64)
import qualified Data.List as L
import Data.Maybe (listToMaybe, maybeToList)
import Purec.Base (IsString (..), isDigit)
import qualified Purec.ByteString as S
import qualified Purec.ByteString.Characters as E
import Purec.ByteString.Lazy
import Purec.Packed
import Purec.Plain

#define PACKED ByteString
#define ELEMENT Char
#define WIDEST 1
#include "Purec/Packed/LazyElements.inc"
#include "Purec/Packed/LazyPositions.inc"
#include "Purec/Packed/LazyLines.inc"
#include "Purec/Packed/Characters.inc"

-- A number that may go on past its chunk is gathered into one first.
reading :: (S.ByteString -> Maybe (a, S.ByteString)) -> ByteString -> Maybe (a, ByteString)
reading _ Empty = Nothing
reading strictly parts@(Chunk first rest) = case strictly first of
  Just (n, back) | not (S.null back) -> Just (n, Chunk back rest)
  _ -> case span isDigit (tail parts) of
    (digits, later) -> fmap (\(n, _) -> (n, later)) (strictly (toStrict (Chunk (S.take 1 first) digits)))

readInt :: ByteString -> Maybe (Int, ByteString)
readInt parts = reading E.readInt parts

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger parts = reading E.readInteger parts
