-- Quicksort in place, on an array of n pseudo-random numbers.
-- sizes: small 200, full 500000

main = do
  n <- readSize
  array <- Alloc n 0
  fill array 0 n 42
  quicksort array 0 (n - 1)
  total <- digest array 0 n 0
  say $ showInt total

fill array i n seed =
  when (i < n) $ do
    let next = nextRandom seed
    seq next (Update array i next)
    fill array (i + 1) n next

swap array i j = do
  a <- Deref array i
  b <- Deref array j
  Update array i b
  Update array j a

quicksort array low high =
  when (low < high) $ do
    pivot <- Deref array high
    middle <- partition array pivot low low high
    swap array middle high
    quicksort array low (middle - 1)
    quicksort array (middle + 1) high

partition array pivot boundary i high =
  if i == high then Ret boundary else do
    x <- Deref array i
    if x < pivot then do
      swap array boundary i
      partition array pivot (boundary + 1) (i + 1) high
    else partition array pivot boundary (i + 1) high

digest array i n acc =
  if i == n then Ret acc else do
    x <- Deref array i
    digest array (i + 1) n ((acc * 31 + x) `mod` 1000000007)

-- Standard functions

f $ x = f x

nextRandom seed = (seed * 48271) `mod` 2147483647

when test action = if test then action else Ret ()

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
