-- How `printf` describes a field, and the class of what can fill one. Text.Printf has the instances for `base`.
module Purec.Format where

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth, fmtPrecision :: Maybe Int, fmtAdjust :: Maybe FormatAdjustment, fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool, fmtModifiers :: String, fmtChar :: Char }

data FormatParse = FormatParse { fpModifiers :: String, fpChar :: Char, fpRest :: String }

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ (letter : rest) = FormatParse "" letter rest
  parseFormat _ [] = errorShortFormat

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

perror :: String -> a
perror problem = error ("printf: " ++ problem)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter field = if fmtChar field == 'v' then field { fmtChar = letter } else field

-- Zeros go between the prefix and the body, and spaces outside both.
justified :: FieldFormat -> String -> String -> ShowS
justified field prefix body rest = case (fmtWidth field, fmtAdjust field) of
  (Nothing, _) -> prefix ++ body ++ rest
  (Just width, Just LeftAdjust) -> prefix ++ body ++ padding width ' ' ++ rest
  (Just width, Just ZeroPad) -> prefix ++ padding width '0' ++ body ++ rest
  (Just width, Nothing) -> padding width ' ' ++ prefix ++ body ++ rest
  where padding width c = replicate (width - length prefix - length body) c

formatString :: IsChar c => [c] -> FieldFormatter
formatString text field
  | fmtChar (vFmt 's' field) == 's' = justified field "" (maybe id take (fmtPrecision field) (map toChar text))
  | otherwise = errorBadFormat (fmtChar field)
