-- Large integers: n digits of pi by a spigot, and a modular power with an n-bit exponent.
-- sizes: small 30, full 6000

main = do
  n <- readSize
  let digits = take n (spigot 1 0 1 1)
  say $ foldr (\d text -> showInt d ++ text) "" (take 30 digits)
  say $ showInt (checksum digits)
  let modulus = power 2 n + 1
  say $ showInt (powerMod 3 (modulus - 2) modulus `mod` 1000000007)

-- The digits that the map x -> (q x + r) / t yields once the terms from k on are folded in.
spigot q r t k =
  let digit = (3 * q + r) `div` t
  in if digit == (4 * q + r) `div` t
     then digit : spigot (10 * q) (10 * (r - digit * t)) t k
     else spigot (q * k) ((2 * q + r) * (2 * k + 1)) (t * (2 * k + 1)) (k + 1)

power base n = if n == 0 then 1 else base * power base (n - 1)

powerMod base n modulus
  | n == 0 = 1
  | even n = powerMod (base * base `mod` modulus) (n `div` 2) modulus
  | otherwise = base * powerMod base (n - 1) modulus `mod` modulus

-- Standard functions

f $ x = f x

otherwise = True

even n = n `mod` 2 == 0

foldr f z [] = z
foldr f z (x : xs) = f x (foldr f z xs)

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

take n xs =
  if n < 1 then [] else case xs of
    [] -> []
    x : rest -> x : take (n - 1) rest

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
