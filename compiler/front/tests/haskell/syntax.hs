{-# LANGUAGE BangPatterns, LambdaCase, ScopedTypeVariables #-}
-- Layout, operators, patterns, guards and text.
module Main (main) where

import Prelude hiding (lookup)
import qualified Prelude as P

infixr 5 +++
infixl 1 |>

(+++) :: [a] -> [a] -> [a]
a +++ b = foldr (:) b a

x |> f = f x
(f `on` g) a b = f (g a) (g b)

type Table k = [(k, String)]

lookup :: Eq k => k -> Table k -> String
lookup key table
  | Just value <- P.lookup key table, not (null value) = value
  | let size = length table, size > 2 = "large"
  where unused = undefined
lookup _ [] = "empty"
lookup _ _ = "absent"

classify :: String -> Int -> Double -> Char -> Int
classify "one" _ _ _ = 1
classify ('t' : _) (-2) _ _ = 2
classify _ 3 0.5 _ = 3
classify whole@(_ : _ : _) _ _ '\n' = length whole
classify _ _ _ _ = 0

lazy ~(a, ~(Just b)) flag = if flag then a + b else 0

newtype Wrapped = Wrapped Int
unwrapless (Wrapped _) = "newtypes are not forced"

pairs :: forall a. Show a => [a] -> [String]
pairs items = map one items
  where
    one :: a -> String
    one item = show (item, head items)

total = go 0 where { go !sum' [] = sum'; go !sum' (x : xs) = go (sum' + x) xs }

(small, large) = span (< 3) [1 .. 5 :: Int]
Just [first, second] = Just "ab"

main = do
  print ([1] +++ [2] +++ [3] |> map (subtract 1) |> filter (> 0), ((+) `on` length) "ab" "c")
  print (- 2 ^ 2, (`div` 2) 9, (2 -) 5, (: []) 'x', 1 - (-1), (\x -> x) P.. P.succ $ 1)
  print [lookup 1 t | t <- [[(1, "a")], [(1, "")], [], [(2, ""), (3, ""), (4, "")]]]
  print [classify "one" 0 0 'a', classify "two" (-2) 0 'a', classify "" 3 0.5 'a', classify "four" 0 0 '\n', classify "t" 2 0 'a']
  print (lazy undefined False, lazy (1, Just 2) True, unwrapless undefined)
  print (pairs [1, 2], total [1 .. 100], small, large, second, first)
  print [(a, b) | a <- [1 .. 4], even a, let c = a * a, b <- [c, c + 1]]
  let (xs, ys) = (1 : ys, 2 : xs)
      !forced = length (take 5 xs)
      sign = \case { 0 -> "zero"; n | n < 0 -> "negative"; _ -> "positive" }
  if forced > 3
  then print (take 5 xs, map sign [0, -1, 1])
  else return ()
  putStrLn "tab\t, quote\", unicode é λ 😀, \65\&1 \x41 \o101 \SOH\^A, gap \
           \closed"
  print ("é\1234\&5\SO\&H\DEL\"'\\", '\'', '"', '\n', words " a  b\nc ", lines "a\n\nb", unwords ["a", "b"])
  print (lex " foo bar", lex "<= 1", lex "1.5e3x", lex "\"a\\\"b\" c", lex "'a'b")
  print (scanl (+) 0 [1, 2, 3], scanr1 (+) [1, 2, 3], splitAt 2 "abc", unzip3 (zip3 "ab" "cd" "ef"), last "xyz", init "xyz")
  print $ let a = 1; b = 2 in case a of 1 -> b
                                        _ -> a
