-- Time as the system gives it.
module Data.Time.Clock.System
  ( SystemTime (..), systemEpochDay, getSystemTime, systemToUTCTime, utcToSystemTime, truncateSystemTimeLeapSecond
  ) where

import Data.Int (Int64)
import Data.Word (Word32)
import Purec.Clock
import Purec.Time.Day
import Purec.Time.Instant

-- In a leap second there are more than a second's nanoseconds.
data SystemTime = MkSystemTime {systemSeconds :: !Int64, systemNanoseconds :: !Word32} deriving (Eq, Ord, Show)

getSystemTime :: IO SystemTime
getSystemTime = fmap (\total -> MkSystemTime (fromInteger (total `div` 1000000000)) (fromInteger (total `mod` 1000000000))) (nanosecondsOn Calendar)

systemToUTCTime :: SystemTime -> UTCTime
systemToUTCTime (MkSystemTime seconds nanoseconds) = case toInteger seconds `divMod` 86400 of
  (days, rest) -> UTCTime (addDays days systemEpochDay) (fromInteger rest + picosecondsToDiffTime (1000 * toInteger nanoseconds))

utcToSystemTime :: UTCTime -> SystemTime
utcToSystemTime (UTCTime day time) = MkSystemTime (fromInteger (86400 * diffDays day systemEpochDay + seconds)) (fromInteger nanoseconds)
  where
    seconds = min 86399 (floor time)
    nanoseconds = diffTimeToPicoseconds (time - fromInteger seconds) `div` 1000

truncateSystemTimeLeapSecond :: SystemTime -> SystemTime
truncateSystemTimeLeapSecond time = if systemNanoseconds time < 1000000000 then time else MkSystemTime (systemSeconds time + 1) 0
