A literate module in the other style.

\begin{code}
module Geometry.Point where

infixl 6 .+.

data Point = Point { x, y :: Int } deriving Show

origin :: Point
origin = Point 0 0

(.+.) :: Point -> Point -> Point
Point a b .+. Point c d = Point (a + c) (b + d)
\end{code}
