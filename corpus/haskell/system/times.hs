-- The calendar, clocks, zones and formats. The script sets a zone that has summer time.
import Control.Monad
import Data.Time
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Data.Time.Clock.POSIX
import Data.Time.Format.ISO8601
import System.CPUTime

days :: [Day]
days = [fromGregorian year month day | year <- [-3, 1900, 2016, 2021], (month, day) <- [(1, 1), (2, 31), (12, 31)]]

formats :: FormatTime t => String -> t -> IO ()
formats letters time = forM_ ["", "-", "_", "0", "^", "5", "_3", "E"] $ \flag ->
  putStrLn (formatTime defaultTimeLocale (concatMap (\letter -> '%' : flag ++ [letter, '|']) letters) time)

main :: IO ()
main = do
  forM_ days $ \day -> do
    print (day, toModifiedJulianDay day, dayOfWeek day, showWeekDate day, showOrdinalDate day, mondayStartWeek day, sundayStartWeek day)
    print (addGregorianMonthsClip 14 day, addGregorianYearsRollOver (-1) day, diffGregorianDurationClip day (days !! 7))
  print (fromGregorianValid 2021 2 29, fromWeekDateValid 2020 53 7, fromWeekDateValid 2021 53 1, fromSundayStartWeek 2021 10 0, [Friday .. Monday])
  let instant = UTCTime (fromGregorian 2021 7 4) 7509.025
  print (instant, addUTCTime (-1e9) instant, diffUTCTime instant (posixSecondsToUTCTime 0), timeToTimeOfDay 86400.5)
  zoned <- utcToLocalZonedTime instant
  getTimeZone (addUTCTime (180 * nominalDay) instant) >>= \winter -> print (zoned, winter, timeZoneMinutes winter, timeZoneSummerOnly winter)
  formats "YyCBbmdejGgfVUWuwaADFxpPHkIlMSqQRTXrzZcs%J" zoned
  formats "zZ" (minutesToTimeZone 330) >> formats "YCGFH" (head days)
  formats "wdDhHmMsS" (694861.5 :: NominalDiffTime)
  putStrLn (unwords [iso8601Show instant, iso8601Show zoned, iso8601Show (head days)])
  print (iso8601ParseM "2020-02-29T23:59:59.5Z" :: Maybe UTCTime)
  forM_
    [ ("%F %T%Q %z", "2021-07-04 02:05:09.025 -04:30"), (rfc822DateFormat, "sun,  4 JUL 2021 02:05:09 EDT"), ("%s", "-86401")
    , ("%D %l%p", "02/28/68 12am"), ("%F", "2021-02-29"), ("%F", "2021-2-3"), ("%Y-%-m-%-d", " 2021-2-3 "), ("%Y%m%d", "20210203")
    , ("%G-W%V-%u", "2020-W53-7"), ("%Y %j", "2020 366"), ("%Y %U %a", "2021 10 Sun"), ("%R", "24:00"), ("%B %e %Z", "March 3 XYZ")
    ] $ \(format, text) -> print (parseTimeM True defaultTimeLocale format text :: Maybe ZonedTime)
  print (read "2021-07-04" :: Day, read "2021-07-04 02:05:09.5 UTC" :: UTCTime)
  now <- getCurrentTime
  used <- getCPUTime
  print (now > instant, used > 0)
