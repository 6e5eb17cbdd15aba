-- Counts the ways to place n queens, with a lazy list of partial boards.
-- sizes: small 6, full 12

main = do
  n <- readSize
  say $ showInt (length (boards n n)) ++ " solutions"

boards n rows =
  if rows == 0 then [[]]
  else concatMap (\board -> map (\q -> q : board) (filter (safe board) (upTo 1 n))) (boards n (rows - 1))

safe board q = check 1 board
  where
    check distance [] = True
    check distance (c : cs) = c /= q && abs (c - q) /= distance && check (distance + 1) cs

-- Standard functions

f $ x = f x

a && b = if a then b else False

abs n = if n < 0 then 0 - n else n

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

length xs = foldl' (\n _ -> n + 1) 0 xs

upTo a b = if a > b then [] else a : upTo (a + 1) b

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
