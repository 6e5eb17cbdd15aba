-- Counts the ways to give four colours to a pseudo-random graph of n vertices.
-- sizes: small 5, full 15

main = do
  n <- readSize
  let graph = map (\v -> (v, earlierNeighbours v)) (upTo 1 n)
  say $ showInt (sum (map (length . snd) graph)) ++ " edges"
  say $ showInt (length (colourings graph [])) ++ " colourings"

earlierNeighbours v = filter (\u -> u == v - 1 || nextRandom (u * 7919 + v * v * 104729) `mod` 13 == 0) (upTo 1 (v - 1))

colourings [] chosen = [chosen]
colourings ((v, neighbours) : rest) chosen =
  let taken = map (\u -> colourOf u chosen) neighbours
      free = filter (\c -> all (\t -> t /= c) taken) [1, 2, 3, 4]
  in concatMap (\c -> colourings rest ((v, c) : chosen)) free

colourOf v [] = 0
colourOf v ((u, c) : rest) = if u == v then c else colourOf v rest

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

a && b = if a then b else False

a || b = if a then True else b

snd (_, b) = b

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

sum xs = foldl' (\a b -> a + b) 0 xs

all test [] = True
all test (x : xs) = test x && all test xs

upTo a b = if a > b then [] else a : upTo (a + 1) b

nextRandom seed = (seed * 48271) `mod` 2147483647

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
