-- Formatted output, in the manner of C.
module Text.Printf (printf, hPrintf, PrintfType, HPrintfType, PrintfArg, IsChar (..)) where

import Data.Int
import Data.Word
import Numeric
import Purec.Base
import System.IO (Handle, hPutStr)

-- An argument can format itself, and may be a width or a precision.
data Argument = Argument (Field -> ShowS) (Maybe Int)

data Field = Field { flags :: String, width :: Int, precision :: Maybe Int, bits :: Maybe Int, conversion :: Char }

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

has :: Field -> Char -> Bool
has field flag = flag `elem` flags field

-- Zeros go between the prefix and the body, and spaces outside both.
justified :: Field -> String -> String -> ShowS
justified field prefix body rest
  | width field == 0 = prefix ++ body ++ rest
  | has field '-' = prefix ++ body ++ padding ' ' ++ rest
  | has field '0' = prefix ++ padding '0' ++ body ++ rest
  | otherwise = padding ' ' ++ prefix ++ body ++ rest
  where padding c = replicate (width field - length prefix - length body) c

signed :: Field -> String -> ShowS
signed field ('-' : body) = justified field "-" body
signed field body = justified field (take 1 (filter (has field) "+ ")) body

badConversion :: Field -> a
badConversion field = complain ("bad formatting char " ++ show (conversion field))

capitals :: String -> String
capitals text = [if isAsciiLower c then unsafeChr (ord c - 32) else c | c <- text]

-- Takes the bits of the number's type, if it is bounded and signed.
integer :: Maybe Int -> Integer -> Field -> ShowS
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

integral :: Integral a => Maybe Int -> a -> Argument
integral size a = Argument (integer size (toInteger a)) (Just (fromIntegral a))

floating :: RealFloat a => a -> Argument
floating a = Argument (\field -> signed field (text field)) Nothing
  where
    text field = case conversion field of
        letter | isAsciiUpper letter -> capitals (text field { conversion = unsafeChr (ord letter + 32) })
        'e' -> showEFloat places a ""
        'f' -> (if has field '#' then showFFloatAlt else showFFloat) places a ""
        letter | letter == 'g' || letter == 'v' -> (if has field '#' then showGFloatAlt else showGFloat) places a ""
        _ -> badConversion field
      where places = precision field

class PrintfArg a where
  argument :: a -> Argument

instance IsChar c => PrintfArg [c] where
  argument text = Argument shown Nothing
    where
      shown field
        | conversion field `elem` "sv" = justified field "" (maybe id take (precision field) (map toChar text))
        | otherwise = badConversion field

instance PrintfArg Char where
  argument c = Argument shown Nothing
    where shown field = integer Nothing (toInteger (ord c)) (if conversion field == 'v' then field { conversion = 'c' } else field)

instance PrintfArg Double where argument a = floating a
instance PrintfArg Float where argument a = floating a
instance PrintfArg Integer where argument a = integral Nothing a
instance PrintfArg Int where argument a = integral (Just 64) a
instance PrintfArg Int64 where argument a = integral (Just 64) a
instance PrintfArg Int32 where argument a = integral (Just 32) a
instance PrintfArg Int16 where argument a = integral (Just 16) a
instance PrintfArg Int8 where argument a = integral (Just 8) a
instance PrintfArg Word where argument a = integral Nothing a
instance PrintfArg Word64 where argument a = integral Nothing a
instance PrintfArg Word32 where argument a = integral Nothing a
instance PrintfArg Word16 where argument a = integral Nothing a
instance PrintfArg Word8 where argument a = integral Nothing a
