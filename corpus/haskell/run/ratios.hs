-- Data.Ratio.
import Data.Ratio

continuedFraction :: Rational -> [Integer]
continuedFraction r = case properFraction r of
  (whole, 0) -> [whole]
  (whole, rest) -> whole : continuedFraction (recip rest)

main :: IO ()
main = do
  let harmonic = sum [1 % n | n <- [1 .. 30]]
  print (harmonic, numerator (6 % (-4)), denominator (6 % (-4)), Just (-1 % 2), 3 % 4 :: Ratio Int)
  print (continuedFraction (415 % 93), fromRational harmonic :: Double, compare (1 % 3) (2 % 5), (2 % 3) ^^ (-2))
  print (map round [1 % 2, 3 % 2, -5 % 2], floor (-7 % 2), [1 % 2, 1 .. 2], 0.125 :: Rational, read "3 % 6" :: Rational)
  print [approxRational x distance | x <- [pi, -0.3, 2.5 :: Double], distance <- [1, 0.5, 0.01, 1e-6]]
