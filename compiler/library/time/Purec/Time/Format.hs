-- Times as text.
module Purec.Time.Format (FormatTime, formatTime) where

import Control.Applicative ((<|>))
import Data.Char (toLower)
import Data.Fixed
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe, isJust)
import Purec.Time.Day
import Purec.Time.Instant
import Purec.Time.Locale

class FormatTime t where
  -- What a directive stands for, if the type has it.
  field :: TimeLocale -> Style -> Char -> t -> Maybe String

formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime locale format time = concatMap shown (pieces format)
  where
    shown (Literal c) = [c]
    shown (Directive style letter) = map (recase style) $ fromMaybe "" $
      fmap (text style) (lookup letter [('%', "%"), ('t', "\t"), ('n', "\n")]) <|> field locale style letter time

-- Pads a text, given the directive's usual width and character, and whether it is usually padded.
padded :: Style -> Bool -> Int -> Char -> String -> String
padded style isUsual usualWidth usualFill shown = foldMap (replicate (maybe usualWidth (max usualWidth) (width style) - length shown)) fill ++ shown
  where fill = fromMaybe (if isUsual || isJust (width style) then Just usualFill else Nothing) (padding style)

text :: Style -> String -> String
text style = padded style False 1 ' '

number :: Integral a => Style -> Bool -> Int -> Char -> a -> String
number style isUsual usualWidth usualFill n = ['-' | n < 0] ++ padded style isUsual usualWidth usualFill (show (abs (toInteger n)))

twoDigits :: Integral a => Style -> a -> String
twoDigits style = number style True 2 '0'

abbreviated :: FormatTime t => TimeLocale -> Style -> Char -> t -> Maybe String
abbreviated locale style letter time = fmap (\format -> text style (formatTime locale format time)) (expansion locale letter)

-- The digits after the point: as many as the width, of which the last zeros are padding.
fraction :: Style -> Bool -> Pico -> String
fraction style isUsual (MkFixed picoseconds) = significant ++ foldMap (replicate (places - length significant)) fill
  where
    places = fromMaybe 12 (width style)
    significant = dropWhileEnd (== '0') (take places (digits 12 (picoseconds `mod` 1000000000000)))
    fill = fromMaybe (if isUsual || isJust (width style) then Just '0' else Nothing) (padding style)

withPoint :: String -> String
withPoint decimals = ['.' | not (null decimals)] ++ decimals

instance FormatTime DayOfWeek where
  field locale style letter day = case letter of
    'u' -> Just (number style True 1 '0' (fromEnum day))
    'w' -> Just (number style True 1 '0' fromSunday)
    'a' -> Just (text style (snd (wDays locale !! fromSunday)))
    'A' -> Just (text style (fst (wDays locale !! fromSunday)))
    _ -> Nothing
    where fromSunday = fromEnum day `mod` 7

instance FormatTime Day where
  field locale style letter day = case letter of
    'Y' -> Just (number style False 4 '0' year)
    'y' -> Just (twoDigits style (year `mod` 100))
    'C' -> Just (number style False 2 '0' (year `div` 100))
    'B' -> Just (text style (fst (months locale !! (month - 1))))
    'm' -> Just (twoDigits style month)
    'd' -> Just (twoDigits style date)
    'e' -> Just (number style True 2 ' ' date)
    'j' -> Just (number style True 3 '0' (snd (toOrdinalDate day)))
    'G' -> Just (number style False 4 '0' weekYear)
    'g' -> Just (twoDigits style (weekYear `mod` 100))
    'f' -> Just (number style False 2 '0' (weekYear `div` 100))
    'V' -> Just (twoDigits style weekNumber)
    'U' -> Just (twoDigits style (fst (sundayStartWeek day)))
    'W' -> Just (twoDigits style (fst (mondayStartWeek day)))
    _ | letter `elem` "bh" -> Just (text style (snd (months locale !! (month - 1))))
      | letter `elem` "DFx" -> abbreviated locale style letter day
      | otherwise -> field locale style letter (dayOfWeek day)
    where
      (year, month, date) = toGregorian day
      (weekYear, weekNumber, _) = toWeekDate day

instance FormatTime TimeOfDay where
  field locale style letter time@(TimeOfDay hour minute second) = case letter of
    'p' -> Just (text style half)
    'P' -> Just (text style (map toLower half))
    'H' -> Just (twoDigits style hour)
    'k' -> Just (number style True 2 ' ' hour)
    'I' -> Just (twoDigits style onDial)
    'l' -> Just (number style True 2 ' ' onDial)
    'M' -> Just (twoDigits style minute)
    'S' -> Just (twoDigits style (floor second :: Int))
    'q' -> Just (fraction style True second)
    'Q' -> Just (withPoint (fraction style False second))
    _ | letter `elem` "RTXr" -> abbreviated locale style letter time
      | otherwise -> Nothing
    where
      half = (if hour < 12 then fst else snd) (amPm locale)
      onDial = (hour - 1) `mod` 12 + 1

instance FormatTime TimeZone where
  field _ style letter (TimeZone minutes _ name)
    | letter == 'Z' && not (null name) = Just (text style name)
    | letter `notElem` "zZ" = Nothing
    | isAlternate style = Just (sign : number style True 2 '0' hours ++ ':' : digits 2 rest)
    | otherwise = Just (sign : number style True 4 '0' (100 * hours + rest))
    where
      sign = if minutes < 0 then '-' else '+'
      (hours, rest) = abs minutes `divMod` 60

instance FormatTime LocalTime where
  field locale style 'c' local = abbreviated locale style 'c' local
  field locale style letter (LocalTime day time) = field locale style letter day <|> field locale style letter time

instance FormatTime ZonedTime where
  field locale style 'c' zoned = abbreviated locale style 'c' zoned
  field _ style 's' zoned = Just (number style True 1 '0' (floor (utcTimeToPOSIXSeconds (zonedTimeToUTC zoned)) :: Integer))
  field locale style letter (ZonedTime local zone) = field locale style letter local <|> field locale style letter zone

instance FormatTime UTCTime where
  field locale style letter = field locale style letter . utcToZonedTime utc

-- A small letter is the whole duration in some unit, and a capital what the next unit leaves over.
duration :: Style -> Char -> Pico -> Maybe String
duration style letter seconds = case letter of
  'w' -> total 604800
  'd' -> total 86400
  'D' -> Just (number style True 1 '0' (whole 86400 `rem` 7))
  'h' -> total 3600
  'H' -> Just (number style False 2 '0' (whole 3600 `rem` 24))
  'm' -> total 60
  'M' -> Just (number style False 2 '0' (whole 60 `rem` 60))
  's' | isAlternate style -> Just (precise 1 seconds)
      | otherwise -> total 1
  'S' | isAlternate style -> Just (precise 2 (seconds - fromInteger (60 * whole 60)))
      | otherwise -> Just (number style False 2 '0' (whole 1 `rem` 60))
  _ -> Nothing
  where
    whole unit = truncate seconds `quot` unit :: Integer
    total unit = Just (number style True 1 '0' (whole unit))
    precise places amount = ['-' | amount < 0] ++ number style {width = Nothing} (isJust (width style)) places '0' (truncate (abs amount) :: Integer)
      ++ withPoint (fraction style False (abs amount))

instance FormatTime NominalDiffTime where
  field _ style letter (NominalDiffTime seconds) = duration style letter seconds

instance FormatTime DiffTime where
  field _ style letter (DiffTime seconds) = duration style letter seconds

instance FormatTime CalendarDiffTime where
  field locale style letter (CalendarDiffTime count time) = case letter of
    'y' -> Just (number style True 1 '0' (count `quot` 12))
    'b' -> Just (number style True 1 '0' count)
    'B' -> Just (twoDigits style (count `rem` 12))
    _ -> field locale style letter time

instance FormatTime CalendarDiffDays where
  field locale style letter days = if letter `elem` "ybBwdD" then field locale style letter (calendarTimeDays days) else Nothing
