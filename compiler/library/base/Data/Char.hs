-- Characters. Only one beyond ASCII is looked up in the Unicode tables.
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory, toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Purec.Base
import Purec.Unicode

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (valueIn categories c)

-- A table is a sorted sequence of runs of eight digits in base 64: four for the first code point,
-- and four for a value that holds until the next run.
valueIn :: Bytes -> Char -> Int
valueIn table c = search 0 (integerToInt (bytesLength table) `quot` 8)
  where
    search low high
      | high - low == 1 = number (8 * low + 4)
      | number (8 * middle) <= ord c = search middle high
      | otherwise = search low middle
      where middle = (low + high) `intShiftRight` 1
    number at = ((digit at * 64 + digit (at + 1)) * 64 + digit (at + 2)) * 64 + digit (at + 3)
    digit at = let !code = integerToInt (bytesAt table (intToInteger at)) in if code > 92 then code - 49 else code - 48

within :: GeneralCategory -> GeneralCategory -> Char -> Bool
within first final c = let !category = valueIn categories c in category >= fromEnum first && category <= fromEnum final

isAscii, isLatin1, isControl, isPrint, isLower, isUpper, isAlpha, isLetter, isAlphaNum :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xff'
isControl c = c < ' ' || (c >= '\DEL' && c < '\xa0')
isPrint c = if isAscii c then not (isControl c) else within UppercaseLetter Space c
isLower c = if isAscii c then isAsciiLower c else within LowercaseLetter LowercaseLetter c
isUpper c = if isAscii c then isAsciiUpper c else within UppercaseLetter TitlecaseLetter c && not (isLower c)
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else within UppercaseLetter OtherLetter c
isLetter c = isAlpha c
isAlphaNum c = isAlpha c || isNumber c

isMark, isNumber, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isMark c = not (isAscii c) && within NonSpacingMark EnclosingMark c
isNumber c = if isAscii c then isDigit c else within DecimalNumber OtherNumber c
isPunctuation c
  | isAscii c = c > ' ' && c < '\DEL' && not (isAlphaNum c || isSymbol c)
  | otherwise = within ConnectorPunctuation OtherPunctuation c
isSymbol c = if isAscii c then c `elem` "$+<=>^`|~" else within MathSymbol OtherSymbol c
isSeparator c = if isAscii c then c == ' ' else within Space ParagraphSeparator c

toUpper, toLower, toTitle :: Char -> Char
toUpper c
  | isAscii c = if isAsciiLower c then unsafeChr (ord c - 32) else c
  | otherwise = mappedBy upperCase c
toLower c
  | isAscii c = if isAsciiUpper c then unsafeChr (ord c + 32) else c
  | otherwise = mappedBy lowerCase c
toTitle c = if isAscii c then toUpper c else mappedBy titleCase c

-- A case table holds what to add to a code point, modulo 2^21.
mappedBy :: Bytes -> Char -> Char
mappedBy table c = unsafeChr ((ord c + valueIn table c) `intAnd` 0x1fffff)

lexLitChar :: ReadS String
lexLitChar text = [(take size text, afterEmptyEscapes (drop size text)) | (_, size) <- readEscaped text]

readLitChar :: ReadS Char
readLitChar text = [(c, afterEmptyEscapes (drop size text)) | (c, size) <- readEscaped text]

afterEmptyEscapes :: String -> String
afterEmptyEscapes ('\\' : '&' : rest) = afterEmptyEscapes rest
afterEmptyEscapes rest = rest
