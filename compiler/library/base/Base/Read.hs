-- Values from text.

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec precedence = case readPrec of ReadPrec parse -> parse precedence
  readList text = readListWith (readsPrec 0) text
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)

-- A parser that knows the precedence of its context. Text.Read has its combinators.
newtype ReadPrec a = ReadPrec (Int -> ReadS a)

readListWith :: ReadS a -> ReadS [a]
readListWith element = readParen False (\text -> concatMap opened (expectMark '[' text))
  where
    opened text = closed text ++ elements text
    closed text = [([], rest) | rest <- expectMark ']' text]
    elements text = [(a : as, rest) | (a, after) <- element text, (as, rest) <- later after]
    later text = closed text ++ concatMap elements (expectMark ',' text)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

read :: Read a => String -> a
read text = either error id (readEither text)

readEither :: Read a => String -> Either String a
readEither text = case [a | (a, rest) <- reads text, all isSpace rest] of
  [a] -> Right a
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inside text = if needed then bracketed else inside text ++ bracketed
  where
    bracketed =
      [(a, rest) | opened <- expectMark '(' text, (a, after) <- readParen False inside opened, rest <- expectMark ')' after]

-- What follows a bracket or a comma, if it is next. Reading numbers needs no more of `lex` than this.
expectMark :: Char -> String -> [String]
expectMark wanted text = case dropWhile isSpace text of
  c : rest | c == wanted -> [rest]
  _ -> []

-- What follows the next lexeme, if it is this one.
expectLexeme :: String -> String -> [String]
expectLexeme wanted text = case dropWhile isSpace text of
  start@(c : _) | c == head wanted -> [rest | (found, rest) <- lex start, equalStrings found wanted]
  _ -> []

lex :: ReadS String
lex text = case dropWhile isSpace text of
  [] -> [("", "")]
  start@(c : cs)
    | any (== c) ",;()[]{}`" -> [([c], cs)]
    | c == '\'' -> consumed start (readCharacter start)
    | c == '"' -> consumed start (readString start)
    | isDigit c -> [lexNumber start]
    | isSymbolic c -> [span isSymbolic start]
    | startsName c -> [span (\next -> startsName next || isDigit next || next == '\'') start]
    | otherwise -> []
  where
    isSymbolic c = any (== c) "!@#$%&*+./<=>?\\^|:-~"
    startsName c = isAsciiLower c || isAsciiUpper c || c == '_' || (c >= '\xc0' && not (isSpace c))
    consumed start results = [(take size start, drop size start) | (_, size) <- results]

lexNumber :: String -> (String, String)
lexNumber ('0' : mark : rest@(digit : _))
  | (mark == 'x' || mark == 'X') && isHexDigit digit = prefixed isHexDigit
  | (mark == 'o' || mark == 'O') && isOctDigit digit = prefixed isOctDigit
  where prefixed isOwn = case span isOwn rest of (digits, after) -> ('0' : mark : digits, after)
lexNumber text = (whole ++ fraction ++ power, rest)
  where
    (whole, afterWhole) = span isDigit text
    (fraction, afterFraction) = case afterWhole of
      '.' : more -> marked "." more afterWhole
      _ -> ("", afterWhole)
    (power, rest) = case afterFraction of
      e : sign : more | isE e && (sign == '-' || sign == '+') -> marked [e, sign] more afterFraction
      e : more | isE e -> marked [e] more afterFraction
      _ -> ("", afterFraction)
    isE c = c == 'e' || c == 'E'
    marked mark more otherwise' = case span isDigit more of
      ([], _) -> ("", otherwise')
      (digits, after) -> (mark ++ digits, after)

digitsValue :: Integer -> String -> Integer
digitsValue base digits = numeralValue base (map (intToInteger . digitToInt) digits)

-- Neighbours in a long numeral are joined into digits of the base's square, so that the time is that of
-- a few multiplications.
numeralValue :: Num a => a -> [a] -> a
numeralValue base digits
  | count <= 40 = foldl' (\value digit -> value * base + digit) 0 digits
  | otherwise = numeralValue (base * base) (paired (if odd count then 0 : digits else digits))
  where
    count = length digits
    paired (high : low : rest) = let !joined = high * base + low in joined : paired rest
    paired _ = []

-- These three give what they read and how many characters that took.

readCharacter :: String -> [(Char, Int)]
readCharacter ('\'' : text@(first : _))
  | first /= '\'' = [(c, size + 2) | (c, size) <- readEscaped text, '\'' : _ <- [drop size text]]
readCharacter _ = []

readString :: String -> [(String, Int)]
readString ('"' : inside) = from [] 1 inside
  where
    from done !size text = case text of
      '"' : _ -> [(reverse done, size + 1)]
      '\\' : '&' : rest -> from done (size + 2) rest
      '\\' : rest@(c : _) | isSpace c -> case span isSpace rest of
        (gap, '\\' : after) -> from done (size + length gap + 2) after
        _ -> []
      _ -> case readEscaped text of
        (c, taken) : _ -> from (c : done) (size + taken) (drop taken text)
        [] -> []
readString _ = []

readEscaped :: String -> [(Char, Int)]
readEscaped ('\\' : text) = case text of
  c : _ | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") -> [(meant, 2)]
  '^' : c : _ | c >= '@' && c <= '_' -> [(unsafeChr (ord c - 64), 3)]
  mark : digits | mark == 'x' || mark == 'X' -> numeric 16 2 (takeWhile isHexDigit digits)
  mark : digits | mark == 'o' || mark == 'O' -> numeric 8 2 (takeWhile isOctDigit digits)
  c : _ | isDigit c -> numeric 10 1 (takeWhile isDigit text)
  _ -> take 1 [(c, 1 + length name) | (name, c) <- names, equalStrings name (take (length name) text)]
  where
    names = ("DEL", '\DEL') : zip controlNames ['\0' ..]
    numeric base before digits =
      [(unsafeChr (fromInteger code), before + length digits) | not (null digits), let code = digitsValue base digits, code <= 0x10ffff]
readEscaped (c : _) = [(c, 1)]
readEscaped [] = []

readLiteral :: (String -> [(a, Int)]) -> ReadS a
readLiteral literal = readParen False (\text -> let start = dropWhile isSpace text in [(a, drop size start) | (a, size) <- literal start])

instance Read Char where
  readsPrec _ = readLiteral readCharacter
  readList text = readLiteral readString text ++ readListWith (readsPrec 0) text

instance Read a => Read [a] where
  readsPrec _ text = readList text

-- A number, from what its lexeme means and how to negate that. As in GHC, a negative one
-- needs no brackets at any precedence.
readNumber :: (String -> [a]) -> (a -> a) -> ReadS a
readNumber meaning negated text = case dropWhile isSpace text of
  '(' : inside -> [(a, rest) | (a, after) <- readNumber meaning negated inside, rest <- expectMark ')' after]
  '-' : digits -> [(negated a, rest) | (a, rest) <- unsigned (dropWhile isSpace digits)]
  start -> unsigned start
  where
    unsigned start@(c : _)
      | isDigit c = meant (lexNumber start)
      | otherwise = meant (span (\next -> isAsciiUpper next || isAsciiLower next || isDigit next) start)
    unsigned [] = []
    meant (lexeme, rest) = [(a, rest) | a <- meaning lexeme]

integerLexeme :: String -> [Integer]
integerLexeme ('0' : mark : digits)
  | mark == 'x' || mark == 'X' = [digitsValue 16 digits]
  | mark == 'o' || mark == 'O' = [digitsValue 8 digits]
integerLexeme digits = [digitsValue 10 digits | not (null digits), all isDigit digits]

fractionLexeme :: Fractional a => String -> [a]
fractionLexeme "NaN" = [0 / 0]
fractionLexeme "Infinity" = [1 / 0]
fractionLexeme lexeme = case integerLexeme lexeme of
  [] -> [value | not (null whole)]
  integers -> map (\n -> fromRational (n :% 1)) integers
  where
    (whole, afterWhole) = span isDigit lexeme
    (fraction, afterFraction) = case afterWhole of
      '.' : more -> span isDigit more
      _ -> ("", afterWhole)
    written = case drop 1 afterFraction of
      '-' : digits -> negate (digitsValue 10 digits)
      '+' : digits -> digitsValue 10 digits
      digits -> digitsValue 10 digits
    -- An exponent beyond this gives zero or infinity whatever the digits are.
    bound = toInteger (length lexeme) + 400
    power = max (negate bound) (min bound written) - toInteger (length fraction)
    value = fromRational (fromInteger (digitsValue 10 (whole ++ fraction)) * 10 ^^ power)

instance Read Integer where
  readsPrec _ = readNumber integerLexeme negate

instance Read Int where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Read Word where
  readsPrec _ = readNumber (map fromInteger . integerLexeme) negate

instance Read Double where
  readsPrec _ = readNumber fractionLexeme negate

instance Read Float where
  readsPrec _ = readNumber fractionLexeme negate

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence = readParen (precedence > 7) $ \text ->
    [(n % d, rest) | (n, after) <- readsPrec 8 text, over <- expectLexeme "%" after, (d, rest) <- readsPrec 8 over]
