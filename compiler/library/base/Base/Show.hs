-- Values as text.

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ a rest = show a ++ rest
  show a = showsPrec 0 a ""
  showList list rest = showListWith (showsPrec 0) list rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith element (first : others) rest = '[' : element first (after others)
  where
    after [] = ']' : rest
    after (a : as) = ',' : element a (after as)

shows :: Show a => a -> ShowS
shows a rest = showsPrec 0 a rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inside rest = if needed then '(' : inside (')' : rest) else inside rest

instance Show a => Show [a] where
  showsPrec _ list rest = showList list rest

instance Show Integer where
  showsPrec precedence n rest
    | n < 0 && precedence > 6 = '(' : unpackAsciiFrom (integerDigits n) 0 (')' : rest)
    | otherwise = unpackAsciiFrom (integerDigits n) 0 rest

instance Show Int where
  showsPrec precedence n rest
    | n >= 0 = intDigits n rest
    | otherwise = showsPrec precedence (intToInteger n) rest

intDigits :: Int -> ShowS
intDigits n rest
  | n < 10 = let !digit = unsafeChr (48 + n) in digit : rest
  | otherwise = let { !tens = n `quot` 10; !digit = unsafeChr (48 + n - 10 * tens) } in intDigits tens (digit : rest)

instance Show Word where
  showsPrec _ n rest = shows (wordToInteger n) rest

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) = showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance Show Double where
  showsPrec precedence a rest
    | a < 0 || isNegativeZero a = showParen (precedence > 6) (showChar '-' . shows (negate a)) rest
    | otherwise = showMagnitude a (decodeFloat a) 53 (-1074) rest

instance Show Float where
  showsPrec precedence a rest
    | a < 0 || isNegativeZero a = showParen (precedence > 6) (showChar '-' . shows (negate a)) rest
    | otherwise = showMagnitude (floatToDouble a) (decodeFloat a) 24 (-149) rest

-- Plain decimals from 0.1 up to ten million, and otherwise an exponent.
showMagnitude :: Double -> (Integer, Int) -> Int -> Int -> ShowS
showMagnitude a (mantissa, power) precision least rest
  | isNaN a = "NaN" ++ rest
  | isInfinite a = "Infinity" ++ rest
  | a == 0 = "0.0" ++ rest
  | place == 0 = '0' : '.' : digits ++ rest
  | place > 0 && place <= 7 = take place (digits ++ repeat '0') ++ fraction (drop place digits) rest
  | otherwise = head digits : fraction (tail digits) ('e' : shows (place - 1) rest)
  where
    (values, place) = shortestDigits 10 precision least mantissa power
    digits = map (\value -> unsafeChr (48 + value)) values
    fraction [] after = '.' : '0' : after
    fraction some' after = '.' : some' ++ after

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : quoted text
    where
      quoted [] = '"' : rest
      quoted ('"' : cs) = '\\' : '"' : quoted cs
      quoted (c : cs) = showLitChar c (quoted cs)

controlNames :: [String]
controlNames = words
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c > '\DEL' = '\\' : intDigits (ord c) (apartFrom isDigit)
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - 7) : rest
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H')
  | otherwise = '\\' : controlNames !! ord c ++ rest
  where
    -- What follows must not read as part of the escape.
    apartFrom continues = case rest of
      next : _ | continues next -> '\\' : '&' : rest
      _ -> rest
