-- Lazy merge sort with a comparison function: all of one list of n numbers, and the start of another.
-- sizes: small 200, full 300000

main = do
  n <- readSize
  say $ showInt (checksum (sortBy (\a b -> a <= b) (take n (randoms 5))))
  let pairs = zipWith (\r i -> (r, i)) (take n (randoms 6)) (from 0)
  each (say . showInt . snd) (take 5 (sortBy (\a b -> fst a >= fst b) pairs))

sortBy before xs = mergeAll (map (\x -> [x]) xs)
  where
    mergeAll [] = []
    mergeAll [run] = run
    mergeAll runs = mergeAll (mergePairs runs)

    mergePairs (a : b : rest) = merge a b : mergePairs rest
    mergePairs runs = runs

    merge [] bs = bs
    merge as [] = as
    merge (a : as) (b : bs) = if before a b then a : merge as (b : bs) else b : merge (a : as) bs

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

fst (a, _) = a

snd (_, b) = b

map f [] = []
map f (x : xs) = f x : map f xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith f _ _ = []

from n = n : from (n + 1)

nextRandom seed = (seed * 48271) `mod` 2147483647

randoms seed = let next = nextRandom seed in seq next (next : randoms next)

checksum xs = foldl' (\acc x -> (acc * 31 + x) `mod` 1000000007) 0 xs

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
