{-# LANGUAGE CPP #-}
-- Formatted output, in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, IsChar (..), PrintfArg (..), FieldFormatter, FieldFormat (..)
  , FormatAdjustment (..), FormatSign (..), vFmt, ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Int
import Data.Word
import Numeric
import Numeric.Natural
import Purec.Base
import Purec.Format
import System.IO (Handle, hPutStr)

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument a = Argument (parseFormat a) (formatArg a)

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- These take the arguments so far, the latest first.
class PrintfType r where
  collect :: String -> [Argument] -> r

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  collect format arguments = putStr (render format (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments a = collect format (argument a : arguments)

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments a = collectFor handle format (argument a : arguments)

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = case remaining of
    [] -> errorMissingArgument
    Argument parse shown : others | FormatParse modifiers letter later <- parse afterPlaces ->
      shown (FieldFormat width places adjustment sign (has '#') modifiers letter) (render later others)
  where
    (marks, afterMarks) = span (`elem` "-+ 0#") format
    has mark = mark `elem` marks
    (least, afterWidth, unused) = amount afterMarks arguments
    (places, afterPlaces, remaining) = case afterWidth of
      '.' : more | (n, after, left) <- amount more unused -> (if n < 0 then Nothing else Just n, after, left)
      _ -> (Nothing, afterWidth, unused)
    width = case afterMarks of
      c : _ | c == '*' || isDigit c -> Just (abs least)
      _ -> Nothing
    adjustment = if has '-' || least < 0 then Just LeftAdjust else if has '0' then Just ZeroPad else Nothing
    sign = if has '+' then Just SignPlus else if has ' ' then Just SignSpace else Nothing
render (c : format) arguments = c : render format arguments

-- A number in the format, or for `*` the next argument.
amount :: String -> [Argument] -> (Int, String, [Argument])
amount ('*' : _) [] = errorMissingArgument
amount ('*' : format) (Argument _ shown : others) = case shown (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "" of
  '-' : digits -> (negate (decimal digits), format, others)
  digits -> (decimal digits, format, others)
amount format arguments = case span isDigit format of (digits, after) -> (decimal digits, after, arguments)

decimal :: String -> Int
decimal digits = foldl' (\value digit -> 10 * value + digitToInt digit) 0 digits

signed :: FieldFormat -> String -> ShowS
signed field ('-' : body) = justified field "-" body
signed field body = justified field (case fmtSign field of { Just SignPlus -> "+"; Just SignSpace -> " "; Nothing -> "" }) body

capitals :: String -> String
capitals text = [if isAsciiLower c then unsafeChr (ord c - 32) else c | c <- text]

sizes :: [(String, Int)]
sizes = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

parseSize :: ModifierParser
parseSize format = case [name | (name, _) <- sizes, name == take (length name) format] ++ [""] of
  name : _ | letter : rest <- drop (length name) format -> FormatParse name letter rest
  _ -> errorShortFormat

-- Takes the bits of the number's type, if it is bounded and signed.
integer :: Maybe Int -> Integer -> FieldFormatter
integer size n field = case fmtChar field of
    letter | letter `elem` "div" -> signed numeric (['-' | n < 0] ++ lengthened (show (abs n)))
    'u' -> unsigned 10 "" id
    'b' -> unsigned 2 "0b" id
    'o' -> unsigned 8 "0" id
    'x' -> unsigned 16 "0x" id
    'X' -> unsigned 16 "0X" capitals
    'c' | n >= 0 && n <= 0x10ffff -> justified field "" [chr (fromInteger n)]
        | otherwise -> perror "illegal char conversion"
    letter -> errorBadFormat letter
  where
    numeric = case (fmtPrecision field, fmtAdjust field) of
      (Just _, Just ZeroPad) -> field { fmtAdjust = Nothing }
      _ -> field
    lengthened digits = case fmtPrecision field of
      Just 0 | n == 0 -> ""
      Just least -> replicate (least - length digits) '0' ++ digits
      Nothing -> digits
    unsigned base prefix cased =
      justified numeric (if fmtAlternate field && wrapped /= 0 then prefix else "") (lengthened (cased (showIntAtBase base intToDigit wrapped "")))
    wrapped
      | n >= 0 = n
      | otherwise = maybe errorBadArgument (mod n . powerOfTwo) (lookup (fmtModifiers field) sizes <|> size)

formatInteger :: Integer -> FieldFormatter
formatInteger n = integer Nothing n

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt a = integer (Just (bitLength (toInteger (maxBound `asTypeOf` a)) + 1)) (toInteger a)

formatChar :: Char -> FieldFormatter
formatChar c field = formatInteger (toInteger (ord c)) (vFmt 'c' field)

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat a field = signed field (text (fmtChar (vFmt 'g' field)))
  where
    text 'e' = showEFloat (fmtPrecision field) a ""
    text 'f' = (if fmtAlternate field then showFFloatAlt else showFFloat) (fmtPrecision field) a ""
    text 'g' = (if fmtAlternate field then showGFloatAlt else showGFloat) (fmtPrecision field) a ""
    text letter = if letter `elem` "EFG" then capitals (text (unsafeChr (ord letter + 32))) else errorBadFormat letter

instance IsChar c => PrintfArg [c] where formatArg text = formatString text
instance PrintfArg Char where { formatArg c = formatChar c; parseFormat _ = parseSize }
instance PrintfArg Double where formatArg a = formatRealFloat a
instance PrintfArg Float where formatArg a = formatRealFloat a
instance PrintfArg Integer where { formatArg a = formatInteger a; parseFormat _ = parseSize }
instance PrintfArg Natural where { formatArg a = formatInteger (toInteger a); parseFormat _ = parseSize }

#define SIZED(T) instance PrintfArg T where { formatArg a = formatInt a; parseFormat _ = parseSize }
SIZED(Int)
SIZED(Int8)
SIZED(Int16)
SIZED(Int32)
SIZED(Int64)
SIZED(Word)
SIZED(Word8)
SIZED(Word16)
SIZED(Word32)
SIZED(Word64)
