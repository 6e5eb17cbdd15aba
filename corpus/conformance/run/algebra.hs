-- Arithmetic that can be simplified, beside some that only looks as if it could.
main = do
  text <- Act (#(cline_arg) "          ")
  -- The length of an argument that is not there: zero, but not a constant.
  let unknown = #(__Len) text
  table (unknown + 7) (unknown - 2) (unknown + 3)
  table unknown unknown unknown
  table (unknown - 100000000000000000000) (unknown + 9223372036854775807) (unknown - 1)

table x y z = seq x (seq y (seq z (do
  say $ row [1 + x + 2, x - 1 + 1, x - 1 - 2, x - 0, x + y - x, 5 - (x - 2), y + (0 - x)]
  say $ row [2 * (x * 3), 1 * x, (x + y) * 0, x * y + z * x, 5 * x - x * 2, 2 * (x + 1) - 2]
  say $ row [div x 1, div x 0, mod x 1, mod (mod x y) y, div x x, div (x * y) y]
  say $ row (map bit [x - y == 0, 8 == x + 1, x + y == y + x, x + 1 > x, x - 1 < 4, z + 1 < 4, x < x]))))

bit b = if b then 1 else 0

map f [] = []
map f (x : xs) = f x : map f xs

row [] = ""
row (n : ns) = " " ++ showInt n ++ row ns

-- Output and numbers as text

f $ x = f x

a ++ b = #(__Concat) a b

say s = Act (#(stdout) (s ++ "\n"))

showInt n =
  if n < 0 then "-" ++ showInt (0 - n)
  else if n < 10 then #(__Implode) (48 + n)
  else showInt (div n 10) ++ showInt (mod n 10)
