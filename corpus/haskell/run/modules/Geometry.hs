module Geometry (module Geometry.Point, Shape (Rectangle), Measured (..), square) where

import Geometry.Point

data Shape = Rectangle Point Point

class Measured a where
  area :: a -> Int

instance Measured Shape where
  area (Rectangle a b) = abs ((x b - x a) * (y b - y a))

square :: Int -> Shape
square side = Rectangle origin (Point side side)
