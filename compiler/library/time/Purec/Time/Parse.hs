-- Times from text.
module Purec.Time.Parse (ParseTime, parseTimeM, parseTimeOrError, readSTime) where

import Control.Applicative ((<|>))
import Control.Monad (guard)
import Data.Char
import Data.Fixed
import Data.List (find, inits, stripPrefix, tails)
import Data.Maybe
import Purec.Time.Day
import Purec.Time.Instant
import Purec.Time.Locale

-- What each directive has read, the last first. A name is kept as its number, under the letter of that number.
type Fields = [(Char, String)]

class ParseTime t where
  build :: TimeLocale -> Fields -> Maybe t

readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime skipsSpace locale format text =
  [ (time, rest)
  | (fields, rest) <- matches locale (pieces format) [] (if skipsSpace then dropWhile isSpace text else text)
  , Just time <- [build locale fields]
  ]

parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM skipsSpace locale format = either (\problem -> fail ("parseTimeM: " ++ problem)) return . parsed skipsSpace locale format

parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError skipsSpace locale format = either (\problem -> error ("parseTimeOrError: " ++ problem)) id . parsed skipsSpace locale format

parsed :: ParseTime t => Bool -> TimeLocale -> String -> String -> Either String t
parsed skipsSpace locale format text =
  case [time | (time, rest) <- readSTime skipsSpace locale format text, null rest || skipsSpace && all isSpace rest] of
    [time] -> Right time
    [] -> Left ("no parse of " ++ show text)
    _ -> Left ("multiple parses of " ++ show text)

matches :: TimeLocale -> [Piece] -> Fields -> ReadS Fields
matches _ [] fields text = [(fields, text)]
matches locale (Literal wanted : later) fields text = case (text, later) of
  (c : rest, Literal next : _) | all isSpace [wanted, c, next] -> matches locale later fields rest
  (c : rest, _) | all isSpace [wanted, c] -> matches locale later fields (dropWhile isSpace rest)
                | toUpper c == toUpper wanted -> matches locale later fields rest
  _ -> []
matches locale (Directive _ '%' : later) fields text = matches locale (Literal '%' : later) fields text
matches locale (Directive style letter : later) fields text = case expansion locale letter of
  Just format -> matches locale (pieces format ++ later) fields text
  Nothing -> [found | (entry, rest) <- directive locale style letter text, found <- matches locale later (entry : fields) rest]

directive :: TimeLocale -> Style -> Char -> ReadS (Char, String)
directive locale style letter text
  | letter `elem` "YGCf" = own (signed (numeral ' ' (if letter `elem` "YG" then 4 else 2)) text)
  | letter `elem` "ygmdVUWHIMS" = own (numeral '0' 2 text)
  | Just same <- lookup letter (zip "ekl" "dHI") = as same (numeral ' ' 2 text)
  | letter `elem` "bh" = as 'm' (named 1 (map snd (months locale)))
  | letter `elem` "pP" = as 'p' (named 0 [fst (amPm locale), snd (amPm locale)])
  | otherwise = case letter of
      'B' -> as 'm' (named 1 (map fst (months locale)))
      'A' -> as 'u' (named 0 (map fst (wDays locale)))
      'a' -> as 'u' (named 0 (map snd (wDays locale)))
      'u' -> as 'u' (named 1 (map pure "1234567"))
      'w' -> as 'u' (named 0 (map pure "0123456"))
      'j' -> own (numeral '0' 3 text)
      'q' -> as 'Q' (numeral '0' 12 text)
      'Q' -> own [maybe ("", text) (span isDigit) (stripPrefix "." text)]
      's' -> own (signed (filter (not . null . fst) . pure . span isDigit) text)
      'z' -> own (offset text)
      'Z' -> take 1 (own [found | found@(_ : _, _) <- [span isAlpha text]] ++ as 'z' (offset text) ++ own [("", text)])
      _ -> []
  where
    own = as letter
    as name readings = [((name, value), rest) | (value, rest) <- readings]
    named first names = [(show index, drop (length name) text) | (index, name) <- zip [first :: Int ..] names, map toUpper name == map toUpper (take (length name) text)]
    signed unsigned ('-' : rest) = [('-' : value, after) | (value, after) <- unsigned rest]
    signed unsigned rest = unsigned rest
    numeral usual size input
      | fromMaybe (Just usual) (padding style) == Just '0' = [found | found@(value, _) <- [splitAt size input], length value == size, all isDigit value]
      | otherwise = let start = dropWhile isSpace input in takeWhile (all isDigit . fst) (tail (zip (inits start) (tails start)))
    offset input =
      [ (show ((if sign == '-' then negate else id) (60 * read hours + read minutes :: Int)), rest)
      | sign : afterSign <- [input], sign `elem` "+-"
      , (hours, afterHours) <- numeral '0' 2 afterSign
      , (minutes, rest) <- numeral '0' 2 (fromMaybe afterHours (stripPrefix ":" afterHours))
      ]

numberIn :: Num a => Fields -> Char -> Maybe a
numberIn fields letter = fmap (fromInteger . read) (lookup letter fields)

instance ParseTime Day where
  build _ fields = case filter (`elem` "mjVUW") (map fst (reverse fields)) of
    'j' : _ -> fromOrdinalDateValid year (get 'j' 1)
    'V' : _ -> fromWeekDateValid year (get 'V' 1) fromMonday
    'U' : _ -> fromSundayStartWeekValid year (get 'U' 1) (fromMonday `mod` 7)
    'W' : _ -> fromMondayStartWeekValid year (get 'W' 1) fromMonday
    _ -> fromGregorianValid year (get 'm' 1) (get 'd' 1)
    where
      get letter usual = fromMaybe usual (numberIn fields letter) :: Int
      fromMonday = (get 'u' 4 - 1) `mod` 7 + 1
      oneOf letters = listToMaybe (mapMaybe (numberIn fields) letters)
      inCentury = fromMaybe 70 (oneOf "yg")
      year = fromMaybe (inCentury + 100 * fromMaybe (if inCentury >= 69 then 19 else 20) (oneOf "Cf")) (oneOf "YG")

fractionIn :: Fields -> Pico
fractionIn fields = MkFixed (read (take 12 (fromMaybe "" (lookup 'Q' fields) ++ repeat '0')))

instance ParseTime TimeOfDay where
  build _ fields = do
    guard (all (\onDial -> 1 <= onDial && onDial <= (12 :: Int)) (numberIn fields 'I'))
    let hour = fromMaybe 0 (numberIn fields 'H' <|> numberIn fields 'I')
        inHalf half = hour `mod` 12 + 12 * half
    guard (hour < 24)
    makeTimeOfDayValid (maybe hour inHalf (numberIn fields 'p')) (fromMaybe 0 (numberIn fields 'M')) (fromMaybe 0 (numberIn fields 'S') + fractionIn fields)

instance ParseTime LocalTime where
  build locale fields = LocalTime <$> build locale fields <*> build locale fields

instance ParseTime TimeZone where
  build locale fields = do
    zone <- maybe (Just (minutesToTimeZone 0)) (zoneNamed . map toUpper) (lookup 'Z' fields)
    return zone {timeZoneMinutes = fromMaybe (timeZoneMinutes zone) (numberIn fields 'z')}
    where
      zoneNamed "" = Just (minutesToTimeZone 0)
      zoneNamed name = find ((== name) . timeZoneName) (knownTimeZones locale ++ utc : military)
      military = [TimeZone (60 * hours) False [letter] | (letter, hours) <- zip "ZABCDEFGHIKLM" [0 ..] ++ zip ['N' .. 'Y'] [-1, -2 ..]]

instance ParseTime ZonedTime where
  build locale fields = build locale fields >>= \zone -> case numberIn fields 's' of
    Just seconds -> Just (utcToZonedTime zone (posixSecondsToUTCTime (NominalDiffTime (seconds + fractionIn fields))))
    Nothing -> fmap (`ZonedTime` zone) (build locale fields)

instance ParseTime UTCTime where
  build locale = fmap zonedTimeToUTC . build locale

readAs :: ParseTime t => String -> ReadS t
readAs = readParen False . readSTime True defaultTimeLocale

instance Read Day where
  readsPrec _ = readAs "%Y-%m-%d"

instance Read TimeOfDay where
  readsPrec _ = readAs "%H:%M:%S%Q"

instance Read LocalTime where
  readsPrec _ = readAs "%Y-%m-%d %H:%M:%S%Q"

instance Read TimeZone where
  readsPrec _ = readAs "%Z"

instance Read ZonedTime where
  readsPrec _ = readAs "%Y-%m-%d %H:%M:%S%Q %Z"

instance Read UTCTime where
  readsPrec precedence text = [(zonedTimeToUTC zoned, rest) | (zoned, rest) <- readsPrec precedence text]
