-- Dynamic programming on arrays: a knapsack of n items, and the edit distance of two strings of length n.
-- sizes: small 12, full 2000

main = do
  n <- readSize
  let weights = map (\r -> 1 + r `mod` 50) (randoms 1)
      prices = map (\r -> r `mod` 1000) (randoms 2)
  best <- knapsack (2 * n) (take n (zipWith (\w p -> (w, p)) weights prices))
  say $ "knapsack " ++ showInt best
  distance <- editDistance (word n 3) (word n 4)
  say $ "edit distance " ++ showInt distance

word n seed = foldl (\text r -> text ++ #(__Implode) (97 + r `mod` 4)) "" (take n (randoms seed))

store array i x = seq x (Update array i x)

knapsack capacity items = do
  best <- Alloc (capacity + 1) 0
  let consider (weight, price) =
        for 0 (capacity - weight) $ \i -> do
          let room = capacity - i
          without <- Deref best room
          with <- Deref best (room - weight)
          store best room (max without (with + price))
  each consider items
  Deref best capacity

editDistance a b = do
  let columns = #(__Len) b + 1
      cell i j = i `mod` 2 * columns + j
  table <- Alloc (2 * columns) 0
  for 0 (#(__Len) b) $ \j -> store table (cell 0 j) j
  for 1 (#(__Len) a) $ \i -> do
    store table (cell i 0) i
    for 1 (#(__Len) b) $ \j -> do
      diagonal <- Deref table (cell (i - 1) (j - 1))
      above <- Deref table (cell (i - 1) j)
      left <- Deref table (cell i (j - 1))
      let cost = if #(__Elem) a (i - 1) == #(__Elem) b (j - 1) then 0 else 1
      store table (cell i j) (min (diagonal + cost) (1 + min above left))
  Deref table (cell (#(__Len) a) (#(__Len) b))

-- Standard functions

f $ x = f x

min a b = if a < b then a else b

max a b = if a > b then a else b

map f [] = []
map f (x : xs) = f x : map f xs

foldl f z [] = z
foldl f z (x : xs) = foldl f (f z x) xs

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith f _ _ = []

nextRandom seed = (seed * 48271) `mod` 2147483647

randoms seed = let next = nextRandom seed in seq next (next : randoms next)

for a b body = if a > b then Ret () else do body a ; for (a + 1) b body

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
