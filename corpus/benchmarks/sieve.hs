-- Counts the primes up to n with the sieve of Eratosthenes on an array.
-- sizes: small 1000, full 6000000

main = do
  n <- readSize
  isPrime <- Alloc (n + 1) True
  count <- countFrom isPrime n 2 0
  say $ showInt count ++ " primes"

countFrom isPrime n i count =
  if i > n then Ret count else do
    prime <- Deref isPrime i
    if prime then do
      crossOut isPrime n i (i * i)
      countFrom isPrime n (i + 1) (count + 1)
    else countFrom isPrime n (i + 1) count

crossOut isPrime n step i =
  when (i <= n) $ do
    Update isPrime i False
    crossOut isPrime n step (i + step)

-- Standard functions

f $ x = f x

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
