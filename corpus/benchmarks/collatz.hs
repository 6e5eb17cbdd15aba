-- The start, up to n, of the longest Collatz sequence.
-- sizes: small 100, full 200000

main = do
  n <- readSize
  let (start, count) = longest 1 n 1 0
  say $ showInt start ++ " takes " ++ showInt count ++ " steps"

next n = if even n then n `div` 2 else 3 * n + 1

steps n count = if n == 1 then count else steps (next n) (count + 1)

longest i n best most
  | i > n = (best, most)
  | count > most = longest (i + 1) n i count
  | otherwise = longest (i + 1) n best most
  where count = steps i 0

-- Standard functions

f $ x = f x

otherwise = True

even n = n `mod` 2 == 0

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
