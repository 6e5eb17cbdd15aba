-- Sorts n pseudo-random numbers with an unbalanced search tree.
-- sizes: small 200, full 300000

data Tree = Leaf | Node Tree Integer Tree

main = do
  n <- readSize
  let tree = foldl' (\t x -> insert x t) Leaf (take n (randoms 7))
  say $ "height " ++ showInt (height tree)
  say $ showInt (checksum (flatten tree []))

insert x Leaf = Node Leaf x Leaf
insert x tree@(Node left y right)
  | x < y = Node (insert x left) y right
  | x > y = Node left y (insert x right)
  | otherwise = tree

height Leaf = 0
height (Node left _ right) = 1 + max (height left) (height right)

flatten Leaf rest = rest
flatten (Node left x right) rest = flatten left (x : flatten right rest)

-- Standard functions

f $ x = f x

otherwise = True

max a b = if a > b then a else b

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
