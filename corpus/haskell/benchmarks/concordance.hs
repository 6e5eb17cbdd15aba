-- Text: writes n words of prose, then counts, ranks and wraps them.
-- sizes: small 60, full 120000
import Data.Char (isAlpha, ord, toLower, toUpper)
import Data.List (foldl', sortBy)
import qualified Data.Map as Map
import Data.Ord (Down (..), comparing)
import System.Environment (getArgs)

syllables :: [String]
syllables = words "ka lo mi ren tu sha vek an or is ul the"

prose :: Int -> String
prose count = unwords (take count (map word (iterate next 7)))
  where
    next seed = (seed * 48271) `mod` 2147483647
    word seed = decorate (seed `mod` 11) (concatMap syllable (take (1 + seed `mod` 4) (iterate (`div` 12) (seed `div` 64))))
    syllable n = syllables !! (n `mod` 12)
    decorate 0 (c : cs) = toUpper c : cs
    decorate 1 text = text ++ ","
    decorate 2 text = text ++ ".\n"
    decorate _ text = text

frequencies :: String -> [(String, Int)]
frequencies text = Map.toList (Map.fromListWith (+) [(map toLower (filter isAlpha w), 1) | w <- words text])

wrap :: Int -> [String] -> [String]
wrap _ [] = []
wrap width (first : others) = fill (length first) [first] others
  where
    fill used line (w : ws) | used + 1 + length w <= width = fill (used + 1 + length w) (w : line) ws
    fill _ line rest = unwords (reverse line) : wrap width rest

checksum :: String -> Int
checksum = foldl' (\total c -> (total * 33 + ord c) `mod` 1000000007) 5381

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let ranked = sortBy (comparing (Down . snd) <> comparing fst) (frequencies (prose size))
  mapM_ (\(word, count) -> putStrLn (word ++ ": " ++ show count)) (take 5 ranked)
  print (length ranked, checksum (concatMap fst ranked))
  print (checksum (unlines (wrap 60 (words (prose (size + 1))))))
