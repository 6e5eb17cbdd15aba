-- The nth prime, by a lazy sieve and by trial division.
-- sizes: small 40, full 4000

main = do
  n <- readSize
  say $ "sieve: " ++ showInt (nth n (sieve (from 2)))
  say $ "trial division: " ++ showInt (nth (n * 10) (filter isPrime (from 2)))

sieve [] = []
sieve (p : rest) = p : sieve (filter (\n -> n `mod` p /= 0) rest)

isPrime n = noDivisorFrom 2
  where
    noDivisorFrom d
      | d * d > n = True
      | n `mod` d == 0 = False
      | otherwise = noDivisorFrom (d + 1)

nth n [] = 0
nth n (x : xs) = if n == 1 then x else nth (n - 1) xs

-- Standard functions

f $ x = f x

otherwise = True

filter keep [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

from n = n : from (n + 1)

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
