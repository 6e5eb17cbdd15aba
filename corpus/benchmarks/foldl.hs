-- Nested left folds with a curried function, over an n by n table whose rows are shared.
-- sizes: small 30, full 10000

main = do
  n <- readSize
  let row = upTo 1 n
      table = map (\_ -> row) row
  say $ showInt (foldl' (foldl' (\total x -> total + x)) 0 table)

-- Standard functions

f $ x = f x

map f [] = []
map f (x : xs) = f x : map f xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

upTo a b = if a > b then [] else a : upTo (a + 1) b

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
