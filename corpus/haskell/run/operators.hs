-- Fixity declarations, sections, negation and layout.
infixr 5 +++
infixl 6 |-|
infixr 6 -|
infix 4 `near`

(+++) :: String -> String -> String
a +++ b = "(" ++ a ++ " " ++ b ++ ")"

(|-|), (-|) :: Int -> Int -> Int
(|-|) = (-)
(-|) = (-)

near :: Int -> Int -> Bool
a `near` b = abs (a - b) <= 1

main :: IO ()
main = do
  putStrLn ("a" +++ "b" +++ "c")
  print (10 |-| 3 |-| 2, 10 -| 3 -| 2, 2 * 3 `near` 3 + 4, - 2 ^ 2, 2 ^ 3 ^ 2)
  print (map (`div` 2) [7], map (2 `div`) [7], map (subtract 1) [7], (+++ "x") "y", ((,) <$> fst <*> id) (1, 2))
  let { infixl 1 &; a & f = f a }
  print ([1, 2, 3] & map (* 2) & sum)
  if 1 `near` 2
  then do { putStr "explicit "; putStrLn "braces" }
  else putStrLn "far"
  putStrLn {- a {- nested -} comment -} "a string \
    \with a gap"
