-- The usual forms of ISO 8601.
module Data.Time.Format.ISO8601 (ISO8601, iso8601Show, iso8601ParseM) where

import Data.Time

class (FormatTime t, ParseTime t) => ISO8601 t where
  layout :: Maybe t -> String

instance ISO8601 Day where
  layout _ = "%0Y-%m-%d"

instance ISO8601 TimeOfDay where
  layout _ = "%H:%M:%S%Q"

instance ISO8601 TimeZone where
  layout _ = "%Ez"

instance ISO8601 LocalTime where
  layout _ = "%0Y-%m-%dT%H:%M:%S%Q"

instance ISO8601 ZonedTime where
  layout _ = "%0Y-%m-%dT%H:%M:%S%Q%Ez"

instance ISO8601 UTCTime where
  layout _ = "%0Y-%m-%dT%H:%M:%S%QZ"

iso8601Show :: ISO8601 t => t -> String
iso8601Show time = formatTime defaultTimeLocale (layout (Just time)) time

iso8601ParseM :: (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM text = maybe (fail ("no parse of " ++ show text)) return time
  where time = parseTimeM False defaultTimeLocale (layout time) text
