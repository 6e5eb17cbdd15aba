-- Data.Complex, with a Fourier transform.
import Data.Complex
import Text.Printf

transform :: [Complex Double] -> [Complex Double]
transform [a] = [a]
transform signal = zipWith (+) evens turned ++ zipWith (-) evens turned
  where
    evens = transform [a | (a, True) <- zip signal (cycle [True, False])]
    odds = transform [a | (a, False) <- zip signal (cycle [True, False])]
    turned = zipWith (\k a -> cis (-2 * pi * k / fromIntegral (length signal)) * a) [0 ..] odds

rounded :: Complex Double -> String
rounded z = printf "%.9f%+.9fi" (realPart z + 1e-12) (imagPart z + 1e-12)

main :: IO ()
main = do
  let z = 3 :+ (-4) :: Complex Double
  print (z * z, z / (0.1 :+ 7), conjugate z, abs z, signum z, sqrt z, sqrt ((-4) :+ 0), Just z, fmap round z)
  print (magnitude (3e200 :+ 4e200), (1e200 :+ 1e200) / (2e200 :+ 1e199), (1 :+ 2) / (3 :+ 4) :: Complex Float)
  print (read "1.5 :+ (-2)" :: Complex Double, 0 ** z, z ** 0)
  mapM_ (\w -> putStrLn (unwords [rounded (f w) | f <- [exp, log, sin, cos, tan, sinh, cosh, tanh, (** z), uncurry mkPolar . polar]])) [z, 0.5 :+ 0.25]
  mapM_ (\w -> putStrLn (unwords [rounded (f w) | f <- [asin, acos, atan, asinh, acosh, atanh]])) [z, -z, 0.5 :+ 0.25, 2, (-2) :+ 0]
  putStrLn (unwords (map rounded (transform [1, 2, 3, 4, 0, 0, 1, 0])))
