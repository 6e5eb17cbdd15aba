-- The nth Fibonacci number, by the doubly recursive definition.
-- sizes: small 15, full 37

main = do
  n <- readSize
  say $ showInt (fib n)

fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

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
