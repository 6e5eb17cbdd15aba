-- Sums 1 to n by recursion that is not a tail call.
-- sizes: small 1000, full 20000000

main = do
  n <- readSize
  say $ showInt (sumTo n)

sumTo n = if n == 0 then 0 else n + sumTo (n - 1)

-- Standard functions

f $ x = f x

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
