-- Universal time, and durations.
module Data.Time.Clock
  ( UTCTime (..), getCurrentTime, getTime_resolution, addUTCTime, diffUTCTime
  , NominalDiffTime, secondsToNominalDiffTime, nominalDiffTimeToSeconds, nominalDay
  , DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  ) where

import Purec.Time.Instant
import Purec.Time.Parse ()
