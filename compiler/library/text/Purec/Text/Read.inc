-- The readers of strict and lazy text. T is the module of the text.

type Reader a = Text -> Either String (a, Text)

digitsIn :: Num a => a -> (Char -> Bool) -> String -> Reader a
digitsIn base isOne name text = case T.span isOne text of
  (digits, rest)
    | T.null digits -> Left ("input does not start with a " ++ name)
    | otherwise -> let !n = T.foldl' (\total c -> total * base + fromIntegral (digitToInt c)) 0 digits in Right (n, rest)

decimal, hexadecimal :: Integral a => Reader a
decimal text = digitsIn 10 isDigit "digit" text
hexadecimal text = digitsIn 16 isHexDigit "hexadecimal digit" (if T.unpack (T.take 2 text) `elem` ["0x", "0X"] then T.drop 2 text else text)

signed :: Num a => Reader a -> Reader a
signed unsigned text = case T.uncons text of
  Just ('-', rest) -> fmap (\(n, later) -> (negate n, later)) (unsigned rest)
  Just ('+', rest) -> unsigned rest
  _ -> unsigned text

-- The function joins the whole part, the digits of the fraction, and the power of ten that is under them.
fractional :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
fractional joined = signed $ \text -> decimal text >>= \(whole, afterWhole) ->
  let (digits, afterFraction) = case T.uncons afterWhole of
        Just ('.', rest) | found@(front, _) <- T.span isDigit rest, not (T.null front) -> found
        _ -> (T.empty, afterWhole)
      (power, later) = case T.uncons afterFraction of
        Just (e, rest) | e == 'e' || e == 'E', Right found <- signed decimal rest -> found
        _ -> (0 :: Int, afterFraction)
      mantissa = either (const (fromInteger whole)) (\(part, _) -> joined whole part (10 ^ T.length digits)) (decimal digits)
      !n = if power == 0 then mantissa else mantissa * 10 ^^ power
  in Right (n, later)

rational :: Fractional a => Reader a
rational = fractional (\whole part under -> fromRational (whole % 1 + part % under))

double :: Reader Double
double = fractional (\whole part under -> fromInteger whole + fromInteger part / fromInteger under)
