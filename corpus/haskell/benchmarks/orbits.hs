-- Double: five bodies under gravity, stepped n times, with records of strict fields.
-- sizes: small 20, full 1200000
import System.Environment (getArgs)
import Text.Printf (printf)

data Vector = Vector !Double !Double !Double

data Body = Body { position :: !Vector, velocity :: !Vector, mass :: !Double }

plus, minus :: Vector -> Vector -> Vector
plus (Vector a b c) (Vector x y z) = Vector (a + x) (b + y) (c + z)
minus (Vector a b c) (Vector x y z) = Vector (a - x) (b - y) (c - z)

scale :: Double -> Vector -> Vector
scale k (Vector x y z) = Vector (k * x) (k * y) (k * z)

dot :: Vector -> Vector -> Double
dot (Vector a b c) (Vector x y z) = a * x + b * y + c * z

pull :: Body -> Body -> Vector
pull body other = scale (mass other / (squared * sqrt squared)) offset
  where
    offset = position other `minus` position body
    squared = dot offset offset + 1e-4

step :: Double -> [Body] -> [Body]
step dt bodies = map move bodies
  where
    move body = body { position = position body `plus` scale dt faster, velocity = faster }
      where faster = velocity body `plus` scale dt (foldr (plus . pull body) (Vector 0 0 0) bodies)

energy :: [Body] -> Double
energy [] = 0
energy (body : others) = kinetic - sum (map potential others) + energy others
  where
    kinetic = 0.5 * mass body * dot (velocity body) (velocity body)
    potential other = let d = position other `minus` position body in mass body * mass other / sqrt (dot d d)

system :: [Body]
system = Body (Vector 0 0 0) (Vector 0 0 0) 40 : map planet [1 .. 4]
  where planet k = Body (Vector (3 * k) 0 (0.1 * k)) (Vector 0 (sqrt (40 / (3 * k))) 0) (0.01 / k)

simulate :: Int -> [Body] -> [Body]
simulate 0 bodies = bodies
simulate n bodies = let next = step 0.001 bodies in foldr seq () next `seq` simulate (n - 1) next

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  printf "%.9f\n" (energy system)
  printf "%.9f\n" (energy (simulate size system))
