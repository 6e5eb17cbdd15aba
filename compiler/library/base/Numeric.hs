-- Numbers as text, in several bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat
  , Floating (..)
  , showBin, readBin
  ) where

import Purec.Base

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned precedence a
  | a < 0 = showParen (precedence > 6) (showChar '-' . unsigned (negate a))
  | otherwise = unsigned a

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number rest
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show (toInteger base))
  | number < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show (toInteger number))
  | otherwise = onto number rest
  where
    onto n later = case quotRem n base of
      (q, r) -> let !c = digit (fromIntegral r) in if q == 0 then c : later else onto q (c : later)

showInt, showHex, showOct :: Integral a => a -> ShowS
showInt n = showIntAtBase 10 intToDigit n
showHex n = showIntAtBase 16 intToDigit n
showOct n = showIntAtBase 8 intToDigit n

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places a = formatted (scientific places) a
showFFloat places a = formatted (positional False places) a
showGFloat places a = formatted (general False places) a
showFFloatAlt places a = formatted (positional True places) a
showGFloatAlt places a = formatted (general True places) a

showFloat :: RealFloat a => a -> ShowS
showFloat a = showGFloat Nothing a

-- A format takes the shortest digits of a number, and the place of the decimal point among them.
type Format = [Int] -> Int -> String

formatted :: RealFloat a => Format -> a -> ShowS
formatted format a = signedBy (\size -> uncurry format (floatToDigits 10 size)) a

signedBy :: RealFloat a => (a -> String) -> a -> ShowS
signedBy finite a rest
  | isNaN a = "NaN" ++ rest
  | a < 0 || isNegativeZero a = '-' : signedBy finite (negate a) rest
  | isInfinite a = "Infinity" ++ rest
  | otherwise = finite a ++ rest

-- The first so many digits as a number, rounded to nearest and a tie to even.
leading :: Int -> [Int] -> Integer
leading count digits
  | count < 0 = 0
  | otherwise = if dropped > [5] || (dropped == [5] && odd kept) then kept + 1 else kept
  where
    kept = foldl' (\value digit -> 10 * value + intToInteger digit) 0 (take count (digits ++ repeat 0))
    dropped = drop count digits

scientific :: Maybe Int -> Format
scientific places digits place = first : (if null others then "" else '.' : others) ++ 'e' : show power
  where
    count = 1 + maybe (max 1 (length digits - 1)) (max 0) places
    rounded = show (leading count digits)
    first : others = take count (rounded ++ repeat '0')
    power = if digits == [0] then 0 else place - 1 + length rounded - count

positional, general :: Bool -> Maybe Int -> Format
positional alwaysPoint places digits place = whole ++ (if count > 0 || alwaysPoint then '.' : fraction else "")
  where
    count = maybe (max 1 (length digits - place)) (max 0) places
    rounded = show (leading (place + count) digits)
    padded = replicate (count + 1 - length rounded) '0' ++ rounded
    (whole, fraction) = splitAt (length padded - count) padded
general alwaysPoint places digits place
  | place >= 0 && place <= 7 = positional alwaysPoint places digits place
  | otherwise = scientific places digits place

showHFloat :: RealFloat a => a -> ShowS
showHFloat a = signedBy hexadecimal a
  where
    hexadecimal size = case floatToDigits 2 size of
      (1 : bits, place) -> "0x1" ++ ['.' | not (null bits)] ++ nibbles bits ++ 'p' : show (place - 1)
      _ -> "0x0p+0"
    nibbles [] = []
    nibbles bits = intToDigit (sum (zipWith (*) [8, 4, 2, 1] bits)) : nibbles (drop 4 bits)

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False $ \text ->
    token text ++ [(negate a, rest) | ("-", after) <- lex text, (a, rest) <- token after]
  where token text = [(a, rest) | (lexeme, rest) <- lex text, (a, "") <- unsigned lexeme]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isOwn value text = case span isOwn text of
  ([], _) -> []
  (digits, rest) -> [(numeralValue base (map (fromMachineInt . value) digits), rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec text = readInt 10 isDigit digitToInt text
readOct text = readInt 8 isOctDigit digitToInt text
readHex text = readInt 16 isHexDigit digitToInt text

readFloat :: RealFrac a => ReadS a
readFloat text = case dropWhile isSpace text of
  start@(c : _) | isDigit c, (lexeme, rest) <- lexNumber start -> [(a, rest) | a <- fractionLexeme lexeme]
  _ -> []

lexDigits :: ReadS String
lexDigits text = [split | split@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat fraction = fromRational fraction

showBin :: Integral a => a -> ShowS
showBin = showIntAtBase 2 intToDigit

readBin :: (Eq a, Num a) => ReadS a
readBin = readInt 2 (`elem` "01") digitToInt
