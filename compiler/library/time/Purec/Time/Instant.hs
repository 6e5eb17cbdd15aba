{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Instants and durations, and how they read on a clock in some zone.
module Purec.Time.Instant where

import Data.Fixed
import Purec.Base (codeAt, granted, performInRegion, repliedCodes, repliedTexts, useClock)
import Purec.Clock
import Purec.Time.Day

newtype DiffTime = DiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

-- It ignores leap seconds.
newtype NominalDiffTime = NominalDiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

instance Show DiffTime where
  show (DiffTime seconds) = showFixed True seconds ++ "s"

instance Show NominalDiffTime where
  show (NominalDiffTime seconds) = showFixed True seconds ++ "s"

secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed picoseconds)) = picoseconds

secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

nominalDay, posixDayLength :: NominalDiffTime
nominalDay = 86400
posixDayLength = nominalDay

data UTCTime = UTCTime {utctDay :: Day, utctDayTime :: DiffTime} deriving (Eq, Ord)

instance Show UTCTime where
  show = show . utcToZonedTime utc

type POSIXTime = NominalDiffTime

systemEpochDay :: Day
systemEpochDay = ModifiedJulianDay 40587

posixSecondsToUTCTime :: POSIXTime -> UTCTime
posixSecondsToUTCTime (NominalDiffTime (MkFixed picoseconds)) = case picoseconds `divMod` 86400000000000000 of
  (days, rest) -> UTCTime (addDays days systemEpochDay) (picosecondsToDiffTime rest)

utcTimeToPOSIXSeconds :: UTCTime -> POSIXTime
utcTimeToPOSIXSeconds (UTCTime day (DiffTime seconds)) = NominalDiffTime (fromInteger (86400 * diffDays day systemEpochDay) + min 86400 seconds)

addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime change time = posixSecondsToUTCTime (change + utcTimeToPOSIXSeconds time)

diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime a b = utcTimeToPOSIXSeconds a - utcTimeToPOSIXSeconds b

getPOSIXTime :: IO POSIXTime
getPOSIXTime = fmap (\nanoseconds -> NominalDiffTime (MkFixed (1000 * nanoseconds))) (nanosecondsOn Calendar)

getCurrentTime :: IO UTCTime
getCurrentTime = fmap posixSecondsToUTCTime getPOSIXTime

getTime_resolution :: DiffTime
getTime_resolution = picosecondsToDiffTime (1000 * performInRegion (resolutionOf Calendar))

-- Zones

data TimeZone = TimeZone {timeZoneMinutes :: Int, timeZoneSummerOnly :: Bool, timeZoneName :: String} deriving (Eq, Ord)

instance Show TimeZone where
  show zone = if null (timeZoneName zone) then timeZoneOffsetString zone else timeZoneName zone

utc :: TimeZone
utc = TimeZone 0 False "UTC"

minutesToTimeZone, hoursToTimeZone :: Int -> TimeZone
minutesToTimeZone minutes = TimeZone minutes False ""
hoursToTimeZone hours = minutesToTimeZone (60 * hours)

timeZoneOffsetString :: TimeZone -> String
timeZoneOffsetString = timeZoneOffsetString' (Just '0')

timeZoneOffsetString' :: Maybe Char -> TimeZone -> String
timeZoneOffsetString' padding (TimeZone minutes _ _) = (if minutes < 0 then '-' else '+') : foldMap (replicate (4 - length shown)) padding ++ shown
  where shown = show (abs minutes `div` 60 * 100 + abs minutes `mod` 60)

getTimeZone :: UTCTime -> IO TimeZone
getTimeZone time = do
  isSummer <- granted "getTimeZone" Nothing (useClock 2 (floor (utcTimeToPOSIXSeconds time)) 0 0 ())
  codes <- repliedCodes 0
  fmap (TimeZone (codeAt codes 0 `div` 60) (isSummer /= 0) . concat) (repliedTexts 1)

getCurrentTimeZone :: IO TimeZone
getCurrentTimeZone = getCurrentTime >>= getTimeZone

-- Times of day

data TimeOfDay = TimeOfDay {todHour :: Int, todMin :: Int, todSec :: Pico} deriving (Eq, Ord)

instance Show TimeOfDay where
  show (TimeOfDay hour minute second) = digits 2 hour ++ ":" ++ digits 2 minute ++ ":" ++ ['0' | second < 10] ++ showFixed True second

midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid hour minute second
  | hour == clamp 0 23 hour && minute == clamp 0 59 minute && 0 <= second && second < 61 = Just (TimeOfDay hour minute second)
  | otherwise = Nothing

timeToDaysAndTimeOfDay :: NominalDiffTime -> (Integer, TimeOfDay)
timeToDaysAndTimeOfDay (NominalDiffTime seconds) = case seconds `divMod'` 60 of
  (minutes, second) -> (minutes `div` 1440, TimeOfDay (fromInteger (minutes `div` 60 `mod` 24)) (fromInteger (minutes `mod` 60)) second)

daysAndTimeOfDayToTime :: Integer -> TimeOfDay -> NominalDiffTime
daysAndTimeOfDayToTime days (TimeOfDay hour minute second) =
  NominalDiffTime (fromInteger (86400 * days + 3600 * toInteger hour + 60 * toInteger minute) + second)

-- What is past the end of the day is a leap second.
timeToTimeOfDay :: DiffTime -> TimeOfDay
timeToTimeOfDay (DiffTime seconds)
  | seconds >= 86400 = TimeOfDay 23 59 (seconds - 86340)
  | otherwise = case timeToDaysAndTimeOfDay (NominalDiffTime seconds) of
      (days, time) -> time {todHour = todHour time + 24 * fromInteger days}

timeOfDayToTime :: TimeOfDay -> DiffTime
timeOfDayToTime = DiffTime . nominalDiffTimeToSeconds . daysAndTimeOfDayToTime 0

dayFractionToTimeOfDay :: Rational -> TimeOfDay
dayFractionToTimeOfDay fraction = timeToTimeOfDay (fromRational (fraction * 86400))

timeOfDayToDayFraction :: TimeOfDay -> Rational
timeOfDayToDayFraction time = toRational (timeOfDayToTime time) / 86400

utcToLocalTimeOfDay, localToUTCTimeOfDay :: TimeZone -> TimeOfDay -> (Integer, TimeOfDay)
utcToLocalTimeOfDay zone (TimeOfDay hour minute second) = (toInteger (total `div` 1440), TimeOfDay (total `div` 60 `mod` 24) (total `mod` 60) second)
  where total = 60 * hour + minute + timeZoneMinutes zone
localToUTCTimeOfDay = utcToLocalTimeOfDay . minutesToTimeZone . negate . timeZoneMinutes

-- Local times

data LocalTime = LocalTime {localDay :: Day, localTimeOfDay :: TimeOfDay} deriving (Eq, Ord)

instance Show LocalTime where
  show (LocalTime day time) = show day ++ " " ++ show time

utcToLocalTime :: TimeZone -> UTCTime -> LocalTime
utcToLocalTime zone (UTCTime day time) = case utcToLocalTimeOfDay zone (timeToTimeOfDay time) of
  (days, local) -> LocalTime (addDays days day) local

localTimeToUTC :: TimeZone -> LocalTime -> UTCTime
localTimeToUTC zone (LocalTime day local) = case localToUTCTimeOfDay zone local of
  (days, time) -> UTCTime (addDays days day) (timeOfDayToTime time)

addLocalTime :: NominalDiffTime -> LocalTime -> LocalTime
addLocalTime change = utcToLocalTime utc . addUTCTime change . localTimeToUTC utc

diffLocalTime :: LocalTime -> LocalTime -> NominalDiffTime
diffLocalTime a b = diffUTCTime (localTimeToUTC utc a) (localTimeToUTC utc b)

data ZonedTime = ZonedTime {zonedTimeToLocalTime :: LocalTime, zonedTimeZone :: TimeZone}

instance Show ZonedTime where
  show (ZonedTime local zone) = show local ++ " " ++ show zone

utcToZonedTime :: TimeZone -> UTCTime -> ZonedTime
utcToZonedTime zone time = ZonedTime (utcToLocalTime zone time) zone

zonedTimeToUTC :: ZonedTime -> UTCTime
zonedTimeToUTC (ZonedTime local zone) = localTimeToUTC zone local

utcToLocalZonedTime :: UTCTime -> IO ZonedTime
utcToLocalZonedTime time = fmap (`utcToZonedTime` time) (getTimeZone time)

getZonedTime :: IO ZonedTime
getZonedTime = getCurrentTime >>= utcToLocalZonedTime

data CalendarDiffTime = CalendarDiffTime {ctMonths :: Integer, ctTime :: NominalDiffTime} deriving Eq

instance Show CalendarDiffTime where
  show (CalendarDiffTime months time) = "P" ++ show months ++ "MT" ++ showFixed True (nominalDiffTimeToSeconds time) ++ "S"

instance Semigroup CalendarDiffTime where
  CalendarDiffTime a b <> CalendarDiffTime c d = CalendarDiffTime (a + c) (b + d)

instance Monoid CalendarDiffTime where
  mempty = CalendarDiffTime 0 0

calendarTimeDays :: CalendarDiffDays -> CalendarDiffTime
calendarTimeDays (CalendarDiffDays months days) = CalendarDiffTime months (fromInteger days * nominalDay)

calendarTimeTime :: NominalDiffTime -> CalendarDiffTime
calendarTimeTime = CalendarDiffTime 0

scaleCalendarDiffTime :: Integer -> CalendarDiffTime -> CalendarDiffTime
scaleCalendarDiffTime factor (CalendarDiffTime months time) = CalendarDiffTime (factor * months) (fromInteger factor * time)
