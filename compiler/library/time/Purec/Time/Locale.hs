-- The names and layouts of a language, and the directives of a format.
module Purec.Time.Locale where

import Data.Char (isDigit, toLower, toUpper)
import Purec.Time.Instant

data TimeLocale = TimeLocale
  { wDays, months :: [(String, String)]
  , amPm :: (String, String)
  , dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String
  , knownTimeZones :: [TimeZone]
  }
  deriving (Eq, Ord, Show)

defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  { wDays = names "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
  , months = names "January February March April May June July August September October November December"
  , amPm = ("AM", "PM")
  , dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y"
  , dateFmt = "%m/%d/%y"
  , timeFmt = "%H:%M:%S"
  , time12Fmt = "%I:%M:%S %p"
  , knownTimeZones = TimeZone 0 False "UT" : TimeZone 0 False "GMT" : concat (zipWith american "ECMP" [-5, -6 ..])
  }
  where
    names text = [(name, take 3 name) | name <- words text]
    american letter hours = [TimeZone (60 * hours) False (letter : "ST"), TimeZone (60 * hours + 60) True (letter : "DT")]

iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ maybe "" ('T' :) time

rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"

-- What stands between a `%` and its letter.
data Style = Style
  { padding :: Maybe (Maybe Char)
  -- ^ `Just Nothing` is none.
  , recase :: Char -> Char
  , width :: Maybe Int
  , isAlternate :: Bool
  }

data Piece = Literal Char | Directive Style Char

pieces :: String -> [Piece]
pieces [] = []
pieces ('%' : text) = case afterAlternate of
  letter : rest -> Directive flagged {width = if null number then Nothing else Just (read number), isAlternate = alternate} letter : pieces rest
  [] -> Literal '%' : pieces text
  where
    plain = Style Nothing id Nothing False
    (flagged, afterFlag) = case text of
      '-' : rest -> (plain {padding = Just Nothing}, rest)
      '_' : rest -> (plain {padding = Just (Just ' ')}, rest)
      '0' : rest -> (plain {padding = Just (Just '0')}, rest)
      '^' : rest -> (plain {recase = toUpper}, rest)
      '#' : rest -> (plain {recase = toLower}, rest)
      _ -> (plain, text)
    (number, afterWidth) = span isDigit afterFlag
    alternate = take 1 afterWidth == "E"
    afterAlternate = if alternate then tail afterWidth else afterWidth
pieces (c : rest) = Literal c : pieces rest

-- The format that a letter is short for.
expansion :: TimeLocale -> Char -> Maybe String
expansion locale letter = lookup letter
  [ ('c', dateTimeFmt locale), ('x', dateFmt locale), ('X', timeFmt locale), ('r', time12Fmt locale)
  , ('R', "%H:%M"), ('T', "%H:%M:%S"), ('D', "%m/%d/%y"), ('F', "%Y-%m-%d")
  ]
