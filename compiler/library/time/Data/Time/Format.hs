-- Times to text and back, by formats like those of `strftime`.
module Data.Time.Format
  ( FormatTime, formatTime, ParseTime, parseTimeM, parseTimeOrError, readSTime
  , TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  ) where

import Purec.Time.Format
import Purec.Time.Locale
import Purec.Time.Parse
