-- Data.Maybe, Data.Either, Data.Function, Data.Ord, Data.Tuple and Data.Bool.
import Data.Bool (bool)
import Data.Either
import Data.Function
import Data.List (sort, sortBy)
import Data.Maybe
import Data.Ord
import Data.Tuple

half :: Int -> Maybe Int
half n = bool Nothing (Just (n `div` 2)) (even n)

checked :: Int -> Either String Int
checked n = maybe (Left ("odd: " ++ show n)) Right (half n)

main :: IO ()
main = do
  print (mapMaybe half [1 .. 6], catMaybes (map half [2, 3]), fromMaybe 0 (half 3), fromJust (half 8))
  print (isJust (half 1), isNothing (half 1), listToMaybe "ab", maybeToList (half 1), half 12 >>= half >>= half)
  let results = map checked [1 .. 4]
  print (lefts results, rights results, partitionEithers results, map isLeft results, map isRight results)
  print (map (fromLeft "") results, map (fromRight 0) results, traverse checked [2, 4], traverse checked [2, 3, 5])
  print ([1, 2, 3] & map (* 2) & sum, ((+) `on` length) "ab" "c", fix (\go n -> if n == 0 then 1 else n * go (n - 1)) 10)
  print (sort (map Down [2, 3, 1]), sortBy (comparing length <> flip compare) (words "bb a c aa"), Just (Down 'a'))
  print (swap (1, "a"), curry fst 1 2, uncurry (+) (1, 2))
