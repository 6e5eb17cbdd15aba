-- Formatted output, in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, IsChar (..), PrintfArg (formatArg), FieldFormat, FieldFormatter
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  ) where

import Data.Int
import Data.Word
import Numeric
import Purec.Base
import System.IO (Handle, hPutStr)

-- An argument can format itself, and may be a width or a precision.
data Argument = Argument FieldFormatter (Maybe Int)

argument :: PrintfArg a => a -> Argument
argument a = Argument (formatArg a) (asAmount a)

data FieldFormat = Field { flags :: String, width :: Int, precision :: Maybe Int, bits :: Maybe Int, conversion :: Char }

type FieldFormatter = FieldFormat -> ShowS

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

instance PrintfType (IO a) where
  collect format arguments = putStr (render format (reverse arguments)) >> return noResult

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments a = collect format (argument a : arguments)

instance HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments)) >> return noResult

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments a = collectFor handle format (argument a : arguments)

-- A statement of a `do` block leaves its result's type open, so the instances must accept any.
noResult :: a
noResult = complain "the result of the action was used"

complain :: String -> a
complain problem = error ("printf: " ++ problem)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = complain "formatting string ended prematurely"
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = case (afterSize, remaining) of
    ([], _) -> complain "argument list ended prematurely"
    (_, []) -> complain "argument list ended prematurely"
    (letter : later, Argument shown _ : others) ->
      shown (Field (['-' | least < 0] ++ marks) (abs least) places size letter) (render later others)
  where
    (marks, afterMarks) = span (`elem` "-+ 0#") format
    (least, afterWidth, unused) = amount afterMarks arguments
    (places, afterPlaces, remaining) = case afterWidth of
      '.' : more | (n, after, left) <- amount more unused -> (if n < 0 then Nothing else Just n, after, left)
      _ -> (Nothing, afterWidth, unused)
    (modifier, afterSize) = span (`elem` "hlL") afterPlaces
    size = lookup modifier [("hh", 8), ("h", 16), ("l", 32), ("ll", 64), ("L", 64)]
render (c : format) arguments = c : render format arguments

-- A number in the format, or for `*` the next argument.
amount :: String -> [Argument] -> (Int, String, [Argument])
amount ('*' : format) (Argument _ (Just n) : others) = (n, format, others)
amount ('*' : _) _ = complain "`*` needs an integer argument"
amount format arguments = case span isDigit format of
  (digits, after) -> (fromInteger (digitsValue 10 digits), after, arguments)

has :: FieldFormat -> Char -> Bool
has field flag = flag `elem` flags field

-- Zeros go between the prefix and the body, and spaces outside both.
justified :: FieldFormat -> String -> String -> ShowS
justified field prefix body rest
  | width field == 0 = prefix ++ body ++ rest
  | has field '-' = prefix ++ body ++ padding ' ' ++ rest
  | has field '0' = prefix ++ padding '0' ++ body ++ rest
  | otherwise = padding ' ' ++ prefix ++ body ++ rest
  where padding c = replicate (width field - length prefix - length body) c

signed :: FieldFormat -> String -> ShowS
signed field ('-' : body) = justified field "-" body
signed field body = justified field (take 1 (filter (has field) "+ ")) body

badConversion :: FieldFormat -> a
badConversion field = complain ("bad formatting char " ++ show (conversion field))

capitals :: String -> String
capitals text = [if isAsciiLower c then unsafeChr (ord c - 32) else c | c <- text]

-- Takes the bits of the number's type, if it is bounded and signed.
integer :: Maybe Int -> Integer -> FieldFormatter
integer size n field = case conversion field of
    letter | letter `elem` "div" -> signed numeric (['-' | n < 0] ++ lengthened (show (abs n)))
    'u' -> unsigned 10 "" id
    'b' -> unsigned 2 "0b" id
    'o' -> unsigned 8 "0" id
    'x' -> unsigned 16 "0x" id
    'X' -> unsigned 16 "0X" capitals
    'c' | n >= 0 && n <= 0x10ffff -> justified field "" [chr (fromInteger n)]
    _ -> badConversion field
  where
    numeric = maybe field (\_ -> field { flags = filter (/= '0') (flags field) }) (precision field)
    lengthened digits = case precision field of
      Just 0 | n == 0 -> ""
      Just least -> replicate (least - length digits) '0' ++ digits
      Nothing -> digits
    unsigned base prefix cased =
      justified numeric (if has field '#' then prefix else "") (lengthened (cased (showIntAtBase base intToDigit wrapped "")))
    wrapped
      | n >= 0 = n
      | otherwise = maybe (complain "a negative Integer has no unsigned form") (mod n . powerOfTwo) (bits field <|> size)

formatInteger :: Integer -> FieldFormatter
formatInteger n = integer Nothing n

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt a = integer (Just (bitLength (toInteger (maxBound `asTypeOf` a)) + 1)) (toInteger a)

formatChar :: Char -> FieldFormatter
formatChar c field = formatInteger (toInteger (ord c)) (if conversion field == 'v' then field { conversion = 'c' } else field)

formatString :: IsChar c => [c] -> FieldFormatter
formatString text field
  | conversion field `elem` "sv" = justified field "" (maybe id take (precision field) (map toChar text))
  | otherwise = badConversion field

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat a field = signed field (text (conversion field))
  where
    text 'e' = showEFloat (precision field) a ""
    text 'f' = (if has field '#' then showFFloatAlt else showFFloat) (precision field) a ""
    text 'g' = (if has field '#' then showGFloatAlt else showGFloat) (precision field) a ""
    text 'v' = text 'g'
    text letter = if letter `elem` "EFG" then capitals (text (unsafeChr (ord letter + 32))) else badConversion field

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  -- What it means for a `*`.
  asAmount :: a -> Maybe Int
  asAmount _ = Nothing

instance IsChar c => PrintfArg [c] where formatArg text = formatString text
instance PrintfArg Char where formatArg c = formatChar c
instance PrintfArg Double where formatArg a = formatRealFloat a
instance PrintfArg Float where formatArg a = formatRealFloat a
instance PrintfArg Integer where { formatArg a = formatInteger a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Int where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Int64 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Int32 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Int16 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Int8 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Word where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Word64 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Word32 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Word16 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
instance PrintfArg Word8 where { formatArg a = formatInt a; asAmount a = Just (fromIntegral a) }
