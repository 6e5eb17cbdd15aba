-- Conway's game of life for n generations, on a torus held as a list of rows.
-- sizes: small 2, full 5000

main = do
  n <- readSize
  let final = run n soup
  each (say . showRow) final
  say $ "population " ++ showInt (population final)

width = 40
height = 24

soup = map (\row -> map (\r -> r `div` 7 `mod` 2) (take width (randoms (row * 7919)))) (upTo 1 height)

run n grid = if n == 0 then grid else seq (population grid) (run (n - 1) (step grid))

population grid = sum (map sum grid)

step grid = map nextRow (neighbourhoods (map neighbourhoods grid))

nextRow (above, row, below) = zipWith3 nextCell above row below

nextCell (a, b, c) (d, self, e) (f, g, h) =
  let neighbours = a + b + c + d + e + f + g + h
  in if neighbours == 3 || (neighbours == 2 && self == 1) then 1 else 0

-- Each element with the ones before and after it, wrapping round.
neighbourhoods [] = []
neighbourhoods (x : xs) = zipWith3 (\a b c -> (a, b, c)) (lastOr x xs : x : xs) (x : xs) (append xs [x])

lastOr x [] = x
lastOr _ (x : xs) = lastOr x xs

zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 f _ _ _ = []

showRow row = foldr (\cell text -> (if cell == 1 then "#" else ".") ++ text) "" row

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

a && b = if a then b else False

a || b = if a then True else b

map f [] = []
map f (x : xs) = f x : map f xs

append [] ys = ys
append (x : xs) ys = x : append xs ys

foldr f z [] = z
foldr f z (x : xs) = f x (foldr f z xs)

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

sum xs = foldl' (\a b -> a + b) 0 xs

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

upTo a b = if a > b then [] else a : upTo (a + 1) b

nextRandom seed = (seed * 48271) `mod` 2147483647

randoms seed = let next = nextRandom seed in seq next (next : randoms next)

each f [] = Ret ()
each f (x : xs) = do f x ; each f xs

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
