-- The first way to place n queens, backtracking by raising an exception.
-- sizes: small 6, full 20

main = do
  n <- readSize
  board <- Handle (place n n []) (\_ -> Ret [])
  say $ foldr (\q text -> showInt q ++ " " ++ text) "" board

place n remaining board = if remaining == 0 then Ret board else try 1
  where
    try q
      | q > n = Raise Subscript
      | attacked q 1 board = try (q + 1)
      | otherwise = Handle (place n (remaining - 1) (q : board)) (\_ -> try (q + 1))

attacked q distance [] = False
attacked q distance (c : cs) = c == q || c + distance == q || c - distance == q || attacked q (distance + 1) cs

-- Standard functions

f $ x = f x

a || b = if a then True else b

otherwise = True

foldr f z [] = z
foldr f z (x : xs) = f x (foldr f z xs)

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
