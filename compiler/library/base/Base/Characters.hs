-- Characters, and strings as UTF-8.

type String = [Char]

class IsString a where
  fromString :: String -> a

instance IsString [Char] where
  fromString text = text

instance Eq Char where
  (==) = charEqual
  (/=) = charUnequal

instance Ord Char where
  compare a b = compare (ord a) (ord b)
  (<) = charLess
  (<=) = charAtMost
  (>) = charGreater
  (>=) = charAtLeast

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10ffff'

instance Enum Char where
  toEnum = chr
  fromEnum = ord
  succ c = if c == maxBound then error "Prelude.Enum.Char.succ: bad argument" else unsafeChr (ord c + 1)
  pred c = if c == minBound then error "Prelude.Enum.Char.pred: bad argument" else unsafeChr (ord c - 1)
  enumFrom c = enumFromTo c maxBound
  enumFromThen c d = enumFromThenTo c d (if c <= d then maxBound else minBound)
  enumFromTo c end = if c > end then [] else c : enumFromTo (unsafeChr (ord c + 1)) end

chr :: Int -> Char
chr code
  | code >= 0 && code <= 0x10ffff = unsafeChr code
  | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")

isSpace, isDigit, isOctDigit, isHexDigit, isAsciiUpper, isAsciiLower :: Char -> Bool
isSpace c
  | c <= '\x377' = c == ' ' || (c >= '\t' && c <= '\r') || c == '\xa0'
  | otherwise = c == '\x1680' || (c >= '\x2000' && c <= '\x200a') || c == '\x202f' || c == '\x205f' || c == '\x3000'
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = (ord c `intAnd` 7) + 9
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (ord '0' + n)
  | n >= 10 && n <= 15 = unsafeChr (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

-- What a string pattern is matched with.
equalStrings :: String -> String -> Bool
equalStrings [] [] = True
equalStrings (a : as) (b : bs) = if a == b then equalStrings as bs else False
equalStrings _ _ = False

-- A string literal is one of these applied to its bytes.
unpackAscii, unpack :: Bytes -> String
unpackAscii bytes = unpackAsciiFrom bytes 0 []
unpack bytes = decodeFrom (\index -> integerToInt (bytesAt bytes (intToInteger index))) 0

unpackAsciiFrom :: Bytes -> Int -> String -> String
unpackAsciiFrom !bytes !index rest =
  let !code = integerToInt (bytesAt bytes (intToInteger index))
  in if code < 0 then rest else unsafeChr code : unpackAsciiFrom bytes (index + 1) rest

-- The characters from a byte on. The function gives -1 past the end.
decodeFrom :: (Int -> Int) -> Int -> String
decodeFrom byteAt !index
  | lead < 0 = []
  | lead < 0x80 = unsafeChr lead : decodeFrom byteAt (index + 1)
  | otherwise = case decodeAt byteAt index of (c, size) -> c : decodeFrom byteAt (index + size)
  where !lead = byteAt index

-- The character that starts at a byte, and its size. A byte that starts none is U+FFFD.
decodeAt :: (Int -> Int) -> Int -> (Char, Int)
decodeAt byteAt index
  | lead < 0x80 = (unsafeChr lead, 1)
  | lead < 0xc2 || lead > 0xf4 = invalid
  | lead < 0xe0 = continue 2 0x80 1 (lead `intAnd` 0x1f)
  | lead < 0xf0 = continue 3 0x800 1 (lead `intAnd` 0x0f)
  | otherwise = continue 4 0x10000 1 (lead `intAnd` 0x07)
  where
    lead = byteAt index
    invalid = ('\xfffd', 1)
    continue size least done code
      | done == size = if code >= least && code <= 0x10ffff then (unsafeChr code, size) else invalid
      | next `intAnd` 0xc0 == 0x80 = continue size least (done + 1) (code * 64 + next - 0x80)
      | otherwise = invalid
      where next = byteAt (index + done)

-- Pieces of one size are joined as in a binary counter, so each byte is copied log n times.
pack :: String -> Bytes
pack text = gather [] text
  where
    gather pieces [] = finish bytesEmpty pieces
    gather pieces (c : rest) = let !more = carry (1 :: Int) (encode c) pieces in gather more rest
    carry !size !piece ((other, earlier) : pieces)
      | size == other = carry (size + size) (bytesAppend earlier piece) pieces
    carry size piece pieces = (size, piece) : pieces
    finish !done [] = done
    finish !done ((_, earlier) : pieces) = finish (bytesAppend earlier done) pieces

-- A negative code, which no character has, stands for its low byte.
encode :: Char -> Bytes
encode c
  | code < 0x80 = byte code
  | code < 0x800 = leading 0xc0 6
  | code < 0x10000 = leading 0xe0 12
  | otherwise = leading 0xf0 18
  where
    code = ord c
    byte value = bytesSingle (intToInteger value)
    leading mark shift = following (byte (mark + code `intShiftRight` shift)) (shift - 6)
    following done shift
      | shift < 0 = done
      | otherwise = following (bytesAppend done (byte (0x80 + code `intShiftRight` shift `intAnd` 0x3f))) (shift - 6)
