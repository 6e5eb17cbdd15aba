-- Reverses a list of n numbers naively, and n lists with an accumulator.
-- sizes: small 60, full 6000

main = do
  n <- readSize
  say $ showInt (checksum (naiveReverse (upTo 1 n)))
  say $ showInt (sum (map (\i -> first (fastReverse (upTo 1 i))) (upTo 1 n)))

naiveReverse [] = []
naiveReverse (x : xs) = append (naiveReverse xs) [x]

fastReverse xs = onto xs []
  where
    onto [] acc = acc
    onto (y : ys) acc = onto ys (y : acc)

first [] = 0
first (x : _) = x

-- Standard functions

f $ x = f x

map f [] = []
map f (x : xs) = f x : map f xs

append [] ys = ys
append (x : xs) ys = x : append xs ys

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

sum xs = foldl' (\a b -> a + b) 0 xs

upTo a b = if a > b then [] else a : upTo (a + 1) b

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
