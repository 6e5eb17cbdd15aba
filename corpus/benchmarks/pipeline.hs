-- Pipelines of lazy list functions over n numbers.
-- sizes: small 400, full 5000000

main = do
  n <- readSize
  say . showInt . sum . map (\x -> x * x) . filter even . map (\x -> x * 3 + 1) $ upTo 1 n
  say . showInt . sum . takeWhile (\x -> x < n) . concatMap (\x -> [x, x + 1]) $ iterate (\x -> x + 3) 0
  say . showInt . checksum . take n $ zipWith (\a b -> a `mod` 10 * b) (randoms 9) (scanl (\a b -> a + b) 0 (from 1))

scanl f z xs = z : case xs of
  [] -> []
  x : rest -> scanl f (f z x) rest

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

even n = n `mod` 2 == 0

map f [] = []
map f (x : xs) = f x : map f xs

filter keep [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

append [] ys = ys
append (x : xs) ys = x : append xs ys

concatMap f [] = []
concatMap f (x : xs) = append (f x) (concatMap f xs)

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

sum xs = foldl' (\a b -> a + b) 0 xs

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

takeWhile test [] = []
takeWhile test (x : xs) = if test x then x : takeWhile test xs else []

zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith f _ _ = []

iterate f x = x : iterate f (f x)

from n = n : from (n + 1)

upTo a b = if a > b then [] else a : upTo (a + 1) b

nextRandom seed = (seed * 48271) `mod` 2147483647

randoms seed = let next = nextRandom seed in seq next (next : randoms next)

checksum xs = foldl' (\acc x -> (acc * 31 + x) `mod` 1000000007) 0 xs

a ++ b = #(__Concat) a b

say s = Act (#(stdout) (s ++ "\n"))

showInt n =
  if n < 0 then "-" ++ showInt (0 - n)
  else if n < 10 then #(__Implode) (48 + n)
  else showInt (n `div` 10) ++ showInt (n `mod` 10)

readSize = do
  text <- Act (#(cline_arg) " ")
  let digits i n = if i < #(__Len) text then digits (i + 1) (n * 10 + #(__Elem) text i - 48) else n
  Ret (digits 0 0)
