-- Passes n numbers through a queue made of two lists.
-- sizes: small 500, full 20000000

data Queue a = Queue [a] [a]
data Maybe a = Nothing | Just a

main = do
  n <- readSize
  say $ showInt (circulate n (foldl (\q x -> push x q) (Queue [] []) (upTo 1 100)) 0)

push x (Queue front back) = Queue front (x : back)

pop (Queue [] []) = Nothing
pop (Queue [] back) = pop (Queue (reverse back) [])
pop (Queue (x : front) back) = Just (x, Queue front back)

circulate n queue total =
  if n == 0 then total else case pop queue of
    Nothing -> total
    Just (x, rest) -> circulate (n - 1) (push ((x + n) `mod` 1000) rest) (total + x)

-- Standard functions

f $ x = f x

foldl f z [] = z
foldl f z (x : xs) = foldl f (f z x) xs

reverse xs = foldl (\acc x -> x : acc) [] xs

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
