-- Quicksort on a list of n pseudo-random numbers.
-- sizes: small 300, full 600000

main = do
  n <- readSize
  let sorted = qsort (take n (randoms 42))
  say $ if isSorted sorted then "sorted" else "not sorted"
  say $ showInt (checksum sorted)

qsort [] = []
qsort (pivot : rest) =
  let (smaller, larger) = partition (\x -> x < pivot) rest
  in append (qsort smaller) (pivot : qsort larger)

partition test xs = go xs [] []
  where
    go [] yes no = (yes, no)
    go (y : ys) yes no = if test y then go ys (y : yes) no else go ys yes (y : no)

isSorted (a : b : rest) = a <= b && isSorted (b : rest)
isSorted _ = True

-- Standard functions

f $ x = f x

a && b = if a then b else False

append [] ys = ys
append (x : xs) ys = x : append xs ys

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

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
