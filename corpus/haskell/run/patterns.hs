{-# LANGUAGE BangPatterns #-}
-- Bang, lazy, literal and as-patterns, and pattern guards. The last line must fail.
mean :: [Double] -> Double
mean = go 0 0
  where
    go !total !count [] = total / count
    go total count (x : xs) = go (total + x) (count + 1) xs

alternate :: [a] -> ([a], [a])
alternate = foldr (\a ~(evens, odds) -> (a : odds, evens)) ([], [])

command :: [(String, Int)] -> String -> String
command _ "" = "nothing"
command _ ('#' : _) = "comment"
command table line@(first : _)
  | ["get", key] <- words line, Just value <- lookup key table, let twice = 2 * value, twice > 2 = show twice
  | first == 'g' = "no such value"
command _ line = case length line of
  1 -> "short"
  n | even n -> "even"
    | n > 5 -> "long"
  _ -> "other"

sign :: Double -> String
sign 0 = "zero"
sign (-1) = "minus one"
sign _ = "something"

main :: IO ()
main = do
  print (mean [1 .. 100], take 3 (fst (alternate [1 ..])), map sign [0, -1, 0.5])
  print (map (command [("a", 1), ("b", 2)]) ["", "# x", "get a", "get b", "x", "xy", "xyz", "seventy"])
  let (low, high) | even 4 = (1, 2) | otherwise = (3, 4)
      whole@[_, middle, _] = "abc"
  print (low + high, middle, whole, (\ ~(_, _) -> "lazy") undefined)
  putStrLn ((\ !_ -> "strict") undefined)
