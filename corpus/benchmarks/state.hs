-- A state monad: numbers the leaves of trees of depth up to n, and runs a counting loop.
-- sizes: small 4, full 20

data State s a = State (s -> (a, s))
data Tree a = Leaf a | Fork (Tree a) (Tree a)

main = do
  n <- readSize
  say $ showInt (sum (map (\depth -> weigh (fst (runState (label (build depth)) 0))) (upTo 1 n)))
  say $ showInt (snd (runState (forEach (upTo 1 (n * n * n * n * 20)) (\i -> modify (mix i))) 1))

mix i s = (s * 3 + i) `mod` 65521

build depth = if depth == 0 then Leaf () else Fork (build (depth - 1)) (build (depth - 1))

weigh (Leaf n) = n
weigh (Fork a b) = weigh a + weigh b

label (Leaf _) = fresh `andThen` \n -> pure (Leaf n)
label (Fork a b) = label a `andThen` \x -> label b `andThen` \y -> pure (Fork x y)

fresh = get `andThen` \n -> put (n + 1) `andThen` \_ -> pure n

runState (State f) s = f s

pure x = State (\s -> (x, s))

andThen m f = State $ \s -> case runState m s of (x, next) -> runState (f x) next

get = State (\s -> (s, s))

put s = State (\_ -> seq s ((), s))

modify f = get `andThen` (put . f)

forEach [] body = pure ()
forEach (x : xs) body = body x `andThen` \_ -> forEach xs body

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

fst (a, _) = a

snd (_, b) = b

map f [] = []
map f (x : xs) = f x : map f xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

sum xs = foldl' (\a b -> a + b) 0 xs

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
