-- Haskell's lexemes, as `read` sees them.
module Text.Read.Lex
  ( Lexeme (..), Number, lex, hsLex, lexChar, expect, isSymbolChar, numberToInteger, numberToRational, numberToRangedRational
  , numberToFixed, readIntP, readOctP, readDecP, readHexP
  ) where

import Data.Char
import Data.Maybe (listToMaybe)
import qualified Prelude
import Prelude hiding (lex)
import Purec.Base (fractionLexeme, integerLexeme, numeralValue)
import Text.ParserCombinators.ReadP
import Text.Read (Lexeme (..), lexP, minPrec, readPrec_to_S)

-- As it was written.
type Number = String

-- Reads what a function does, a character at a time.
taking :: ReadS a -> ReadP a
taking reader = look >>= \text -> choice [a <$ count (distance text rest) get | (a, rest) <- reader text]
  where distance text rest = length text - length rest

lex :: ReadP Lexeme
lex = readS_to_P (readPrec_to_S lexP minPrec)

hsLex :: ReadP String
hsLex = readS_to_P Prelude.lex

lexChar :: ReadP Char
lexChar = taking readLitChar

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> if found == wanted then return () else pfail

isSymbolChar :: Char -> Bool
isSymbolChar c = c `notElem` "(),;[]{}`_'\"" && (isSymbol c || generalCategory c `elem` [ConnectorPunctuation, DashPunctuation, OtherPunctuation])

numberToInteger :: Number -> Maybe Integer
numberToInteger number = listToMaybe (integerLexeme number)

numberToRational :: Number -> Rational
numberToRational number = head (fractionLexeme number)

numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (low, high) number
  | value >= 10 ^^ (high + 4) = Nothing
  | otherwise = Just (if value < 10 ^^ (low - 4) then 0 else value)
  where value = numberToRational number

numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places number
  | Just whole <- numberToInteger number = Just (whole, 0)
  | any (`elem` "eE") number = Nothing
  | otherwise = Just (truncate (numberToRational number * 10 ^ places) `quotRem` (10 ^ places))

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isOne value = fmap (numeralValue base . map (fromIntegral . value)) (munch1 isOne)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readIntP 8 isOctDigit digitToInt
readDecP = readIntP 10 isDigit digitToInt
readHexP = readIntP 16 isHexDigit digitToInt
