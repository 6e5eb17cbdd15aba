-- n insertions, deletions and look-ups in an AVL map.
-- sizes: small 150, full 400000

data Map v = Tip | Bin Integer (Map v) Integer v (Map v)
data Maybe a = Nothing | Just a

main = do
  n <- readSize
  let table = foldl' update Tip (take n (randoms 3))
      update m r =
        let key = r `div` 16 `mod` (n `div` 4)
        in if r `mod` 4 == 0 then delete key m else insertWith (\a b -> a + b) key (r `mod` 100) m
      found key = case lookup key table of
        Nothing -> 0
        Just v -> v
  say $ "height " ++ showInt (height table)
  say $ showInt (checksum (map found (upTo 0 n)))

height Tip = 0
height (Bin h _ _ _ _) = h

node l k v r = let h = 1 + max (height l) (height r) in seq h (Bin h l k v r)

slope Tip = 0
slope (Bin _ l _ _ r) = height l - height r

rotateRight (Bin _ (Bin _ a j u b) k v c) = node a j u (node b k v c)
rotateRight tree = tree

rotateLeft (Bin _ a j u (Bin _ b k v c)) = node (node a j u b) k v c
rotateLeft tree = tree

balance l k v r
  | height l > height r + 1 = rotateRight (node (if slope l < 0 then rotateLeft l else l) k v r)
  | height r > height l + 1 = rotateLeft (node l k v (if slope r > 0 then rotateRight r else r))
  | otherwise = node l k v r

insertWith f key value Tip = node Tip key value Tip
insertWith f key value (Bin h l k v r)
  | key < k = balance (insertWith f key value l) k v r
  | key > k = balance l k v (insertWith f key value r)
  | otherwise = Bin h l k (f value v) r

delete key Tip = Tip
delete key (Bin _ l k v r)
  | key < k = balance (delete key l) k v r
  | key > k = balance l k v (delete key r)
  | otherwise = case least r of
      Nothing -> l
      Just (j, u) -> balance l j u (delete j r)

least Tip = Nothing
least (Bin _ Tip k v _) = Just (k, v)
least (Bin _ l _ _ _) = least l

lookup key Tip = Nothing
lookup key (Bin _ l k v r)
  | key < k = lookup key l
  | key > k = lookup key r
  | otherwise = Just v

-- Standard functions

f $ x = f x

otherwise = True

max a b = if a > b then a else b

map f [] = []
map f (x : xs) = f x : map f xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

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
