{-# LANGUAGE MultiWayIf, NamedFieldPuns, RecordWildCards, ScopedTypeVariables, StrictData, TupleSections #-}
-- The extensions that are only syntax.

data Point = Point { x, y :: Int, label :: String } deriving Show

newtype Name = Name String deriving Show

moved :: Point -> Point
moved Point { x = old, .. } = let x = old + y in Point { .. }

quadrant Point { x, y }
  | x == 0 = if | y == 0 -> "origin"
                | y > 0, even y -> "even axis"
                | otherwise -> "axis"
  | otherwise = "plane"

main = do
  let point = Point 1 2 "p"
      Point { .. } = moved point
      scale :: Double = 2
  print (x, y, label, scale, Name "n")
  print (map quadrant [Point 0 0 "", Point 0 2 "", Point 0 1 "", point])
  print (map (, 'a') [1, 2], (1, , 3, ) 2 4, (,) 1 2)
  count :: Int <- return (read "12")
  print (map (\(n :: Double) -> n / 2) [fromIntegral count])
  if count < 0 then return () else do
  print "a nested block may keep its column"
  print "to the end"
