-- Giving up an action that takes too long.
module System.Timeout (Timeout, timeout) where

import Purec.Base
import Purec.Timeout

-- The limit is in microseconds. A negative one is none.
timeout :: Int -> IO a -> IO (Maybe a)
timeout limit action
  | limit < 0 = fmap Just action
  | limit == 0 = return Nothing
  | otherwise = do
      outer <- currentMask
      setMask 2
      timer <- useClock 3 limit 0 0 () >>= \number -> if number < 0 then setMask outer >> refusal "timeout" Nothing Nothing number else return number
      let stop = useClock 4 timer 0 0 ()
      result <- catchThrown (underMask outer (fmap Just action)) $ \thrown -> case thrown of
        ThrownTimeout number | number == timer -> return Nothing
        _ -> stop >> raiseThrown thrown
      _ <- stop
      setMask outer
      return result
