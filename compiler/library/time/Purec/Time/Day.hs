{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Days, and the ways in which the Gregorian calendar names them.
module Purec.Time.Day where

import Data.Ix

-- Day 0 is 17 November 1858.
newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer} deriving (Eq, Ord, Enum, Ix)

instance Show Day where
  show = showGregorian

addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay day) = ModifiedJulianDay (day + count)

diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay a) (ModifiedJulianDay b) = a - b

clamp :: Int -> Int -> Int -> Int
clamp low high = max low . min high

-- A number with zeros in front, after its sign.
digits :: (Integral a, Show a) => Int -> a -> String
digits width n
  | n < 0 = '-' : digits width (negate n)
  | otherwise = let shown = show n in replicate (width - length shown) '0' ++ shown

-- What some parts make, if it has those very parts.
exactly :: Eq parts => (whole -> parts) -> parts -> whole -> Maybe whole
exactly partsOf parts whole = if partsOf whole == parts then Just whole else Nothing

-- Years, and days in them

isLeapYear :: Integer -> Bool
isLeapYear year = year `mod` 4 == 0 && (year `mod` 100 /= 0 || year `mod` 400 == 0)

newYear :: Integer -> Day
newYear year = let past = year - 1 in ModifiedJulianDay (365 * past + past `div` 4 - past `div` 100 + past `div` 400 - 678575)

toOrdinalDate :: Day -> (Integer, Int)
toOrdinalDate day = (year, 1 + fromInteger (diffDays day (newYear year)))
  where year = until ((<= day) . newYear) pred (400 * diffDays day (newYear 1) `div` 146097 + 2)

fromOrdinalDate :: Integer -> Int -> Day
fromOrdinalDate year day = addDays (toInteger (clamp 1 (if isLeapYear year then 366 else 365) day - 1)) (newYear year)

fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid year day = exactly toOrdinalDate (year, day) (fromOrdinalDate year day)

showOrdinalDate :: Day -> String
showOrdinalDate day = case toOrdinalDate day of (year, number) -> digits 4 year ++ "-" ++ digits 3 number

-- Months

monthLengths :: Bool -> [Int]
monthLengths isLeap = [31, if isLeap then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

monthLength :: Bool -> Int -> Int
monthLength isLeap month = monthLengths isLeap !! (clamp 1 12 month - 1)

monthAndDayToDayOfYear :: Bool -> Int -> Int -> Int
monthAndDayToDayOfYear isLeap month day = sum (take (clamp 1 12 month - 1) (monthLengths isLeap)) + clamp 1 (monthLength isLeap month) day

monthAndDayToDayOfYearValid :: Bool -> Int -> Int -> Maybe Int
monthAndDayToDayOfYearValid isLeap month day = exactly (dayOfYearToMonthAndDay isLeap) (month, day) (monthAndDayToDayOfYear isLeap month day)

dayOfYearToMonthAndDay :: Bool -> Int -> (Int, Int)
dayOfYearToMonthAndDay isLeap = from 1 . clamp 1 (sum (monthLengths isLeap))
  where from month day = let size = monthLength isLeap month in if day > size then from (month + 1) (day - size) else (month, day)

gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength = monthLength . isLeapYear

toGregorian :: Day -> (Integer, Int, Int)
toGregorian day = case toOrdinalDate day of
  (year, number) -> case dayOfYearToMonthAndDay (isLeapYear year) number of (month, date) -> (year, month, date)

fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian year month day = fromOrdinalDate year (monthAndDayToDayOfYear (isLeapYear year) month day)

fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid year month day = exactly toGregorian (year, month, day) (fromGregorian year month day)

showGregorian :: Day -> String
showGregorian day = case toGregorian day of (year, month, date) -> digits 4 year ++ "-" ++ digits 2 month ++ "-" ++ digits 2 date

-- The first of a day's month, counted in months from the year 0, and the day's date.
monthAndDate :: Day -> (Integer, Int)
monthAndDate day = case toGregorian day of (year, month, date) -> (12 * year + toInteger month - 1, date)

dateIn :: Integer -> Int -> Day
dateIn months = fromGregorian (months `div` 12) (fromInteger (months `mod` 12) + 1)

addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver :: Integer -> Day -> Day
addGregorianMonthsClip count day = case monthAndDate day of (months, date) -> dateIn (months + count) date
addGregorianMonthsRollOver count day = case monthAndDate day of (months, date) -> addDays (toInteger date - 1) (dateIn (months + count) 1)
addGregorianYearsClip count = addGregorianMonthsClip (12 * count)
addGregorianYearsRollOver count = addGregorianMonthsRollOver (12 * count)

data CalendarDiffDays = CalendarDiffDays {cdMonths :: Integer, cdDays :: Integer} deriving Eq

instance Show CalendarDiffDays where
  show (CalendarDiffDays months days) = "P" ++ show months ++ "M" ++ show days ++ "D"

instance Semigroup CalendarDiffDays where
  CalendarDiffDays a b <> CalendarDiffDays c d = CalendarDiffDays (a + c) (b + d)

instance Monoid CalendarDiffDays where
  mempty = CalendarDiffDays 0 0

calendarDay, calendarWeek, calendarMonth, calendarYear :: CalendarDiffDays
calendarDay = CalendarDiffDays 0 1
calendarWeek = CalendarDiffDays 0 7
calendarMonth = CalendarDiffDays 1 0
calendarYear = CalendarDiffDays 12 0

scaleCalendarDiffDays :: Integer -> CalendarDiffDays -> CalendarDiffDays
scaleCalendarDiffDays factor (CalendarDiffDays months days) = CalendarDiffDays (factor * months) (factor * days)

addGregorianDurationClip, addGregorianDurationRollOver :: CalendarDiffDays -> Day -> Day
addGregorianDurationClip (CalendarDiffDays months days) = addDays days . addGregorianMonthsClip months
addGregorianDurationRollOver (CalendarDiffDays months days) = addDays days . addGregorianMonthsRollOver months

diffGregorianDurationClip, diffGregorianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffGregorianDurationClip = durationBy addGregorianMonthsClip
diffGregorianDurationRollOver = durationBy addGregorianMonthsRollOver

-- The whole months between two days, and the days that are left.
durationBy :: (Integer -> Day -> Day) -> Day -> Day -> CalendarDiffDays
durationBy addMonths end start = CalendarDiffDays months (diffDays end (addMonths months start))
  where
    ((endMonth, endDate), (startMonth, startDate)) = (monthAndDate end, monthAndDate start)
    months
      | end >= start = endMonth - startMonth - (if endDate < startDate then 1 else 0)
      | otherwise = endMonth - startMonth + (if endDate > startDate then 1 else 0)

-- Weeks

data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday deriving (Eq, Show, Read)

-- Monday is 1, and the days go round.
instance Enum DayOfWeek where
  toEnum number = week !! ((number - 1) `mod` 7)
  fromEnum day = 1 + length (takeWhile (/= day) week)
  enumFrom = iterate succ
  enumFromThen first second = map toEnum [fromEnum first, fromEnum second ..]
  enumFromTo first end = upTo end (enumFrom first)
  enumFromThenTo first second end = upTo end (enumFromThen first second)

week :: [DayOfWeek]
week = [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]

upTo :: DayOfWeek -> [DayOfWeek] -> [DayOfWeek]
upTo end days = takeWhile (/= end) days ++ [end]

-- Days since the last that has this number.
daysSince :: Int -> Day -> Int
daysSince weekday (ModifiedJulianDay day) = fromInteger ((day + 3 - toInteger weekday) `mod` 7)

dayOfWeek :: Day -> DayOfWeek
dayOfWeek = toEnum . daysSince 0

-- As ISO 8601 has it, a week belongs to the year of its Thursday.
toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate day = case toOrdinalDate (addDays (toInteger (3 - daysSince 1 day)) day) of
  (year, thursday) -> (year, (thursday + 6) `div` 7, daysSince 1 day + 1)

fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year number weekday = addDays (toInteger (7 * (clamp 1 weeks number - 1) + clamp 1 7 weekday - 1)) (start year)
  where
    start which = let fourth = fromOrdinalDate which 4 in addDays (toInteger (negate (daysSince 1 fourth))) fourth
    weeks = fromInteger (diffDays (start (year + 1)) (start year) `div` 7)

fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year number weekday = exactly toWeekDate (year, number, weekday) (fromWeekDate year number weekday)

showWeekDate :: Day -> String
showWeekDate day = case toWeekDate day of (year, number, weekday) -> digits 4 year ++ "-W" ++ digits 2 number ++ "-" ++ show weekday

-- Week 1 starts on the year's first day that has this number, and the days of a week count from that too.
weekFrom :: Int -> Day -> (Int, Int)
weekFrom first day = ((snd (toOrdinalDate day) - daysSince first day + 6) `div` 7, daysSince first day + first)

fromWeekFrom :: Int -> Integer -> Int -> Int -> Day
fromWeekFrom first year number weekday = addDays (toInteger (7 * (number - 1) + weekday - first - daysSince first seventh)) seventh
  where seventh = fromOrdinalDate year 7

fromWeekFromValid :: Int -> Integer -> Int -> Int -> Maybe Day
fromWeekFromValid first year number weekday =
  exactly (\day -> (fst (toOrdinalDate day), weekFrom first day)) (year, (number, weekday)) (fromWeekFrom first year number weekday)

mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek = weekFrom 1
sundayStartWeek = weekFrom 0

fromMondayStartWeek, fromSundayStartWeek :: Integer -> Int -> Int -> Day
fromMondayStartWeek = fromWeekFrom 1
fromSundayStartWeek = fromWeekFrom 0

fromMondayStartWeekValid, fromSundayStartWeekValid :: Integer -> Int -> Int -> Maybe Day
fromMondayStartWeekValid = fromWeekFromValid 1
fromSundayStartWeekValid = fromWeekFromValid 0
