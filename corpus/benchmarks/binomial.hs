-- Heapsort of n pseudo-random numbers with a binomial queue.
-- sizes: small 150, full 200000

-- A rank, the least element, and the subtrees in falling order of rank.
data Tree = Tree Integer Integer [Tree]
data Maybe a = Nothing | Just a

main = do
  n <- readSize
  say $ showInt (checksum (drain (foldl' (\heap x -> insert x heap) [] (take n (randoms 11)))))

rank (Tree r _ _) = r

root (Tree _ x _) = x

link a@(Tree r x as) b@(Tree _ y bs) = if x <= y then Tree (r + 1) x (b : as) else Tree (r + 1) y (a : bs)

insertTree t [] = [t]
insertTree t (u : us) = if rank t < rank u then t : u : us else insertTree (link t u) us

insert x heap = insertTree (Tree 0 x []) heap

merge [] us = us
merge ts [] = ts
merge (t : ts) (u : us)
  | rank t < rank u = t : merge ts (u : us)
  | rank u < rank t = u : merge (t : ts) us
  | otherwise = insertTree (link t u) (merge ts us)

removeLeast [] = Nothing
removeLeast (t : ts) = case removeLeast ts of
  Nothing -> Just (t, [])
  Just (u, us) -> if root t <= root u then Just (t, ts) else Just (u, t : us)

drain heap = case removeLeast heap of
  Nothing -> []
  Just (Tree _ x children, rest) -> x : drain (merge (reverse children) rest)

-- Standard functions

f $ x = f x

otherwise = True

foldl f z [] = z
foldl f z (x : xs) = foldl f (f z x) xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

reverse xs = foldl (\acc x -> x : acc) [] xs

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
