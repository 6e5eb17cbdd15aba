-- Parser combinators: parses and evaluates n pseudo-random arithmetic expressions.
-- sizes: small 2, full 3000

data Parser a = Parser ([Integer] -> Result a)
data Result a = Failed | Parsed a [Integer]
data Expression = Literal Integer | Operation Integer Expression Expression

main = do
  n <- readSize
  say $ generate 2 1
  say $ showInt (checksum (map (calculate . generate 7) (upTo 1 n)))

calculate text = case parse expression (bytes text) of
  Parsed tree [] -> value tree
  _ -> 0 - 1

bytes text = map (\i -> #(__Elem) text i) (upTo 0 (#(__Len) text - 1))

code text = #(__Elem) text 0

value (Literal n) = n
value (Operation operator a b)
  | operator == code "+" = (value a + value b) `mod` 10007
  | operator == code "-" = (value a - value b) `mod` 10007
  | otherwise = (value a * value b) `mod` 10007

generate depth seed =
  let left = nextRandom (seed + 12345)
      right = nextRandom left
      text = generate (depth - 1) left ++ #(__Substring) " +  -  * " (left `mod` 3 * 3) 3 ++ generate (depth - 1) right
  in if depth == 0 then showInt (left `mod` 1000) else if even right then "(" ++ text ++ ")" else text

-- The grammar

expression = chain term (symbol "+" <|> symbol "-")

term = chain factor (symbol "*")

factor = number <|> (symbol "(" *> expression >>- \inner -> symbol ")" *> pure inner)

number = token (some digit) >>- \digits -> pure (Literal (foldl (\n d -> n * 10 + d) 0 digits))

digit = satisfy (\c -> c >= code "0" && c <= code "9") >>- \c -> pure (c - code "0")

symbol text = token (satisfy (\c -> c == code text))

token p = p >>- \x -> many (satisfy (\c -> c == code " ")) *> pure x

chain operand operator = operand >>- rest
  where rest left = (operator >>- \o -> operand >>- \right -> rest (Operation o left right)) <|> pure left

-- The combinators

parse (Parser p) input = p input

pure x = Parser (\input -> Parsed x input)

p >>- f = Parser $ \input -> case parse p input of
  Failed -> Failed
  Parsed x rest -> parse (f x) rest

p *> q = p >>- \_ -> q

p <|> q = Parser $ \input -> case parse p input of
  Failed -> parse q input
  success -> success

satisfy test = Parser $ \input -> case input of
  c : rest | test c -> Parsed c rest
  _ -> Failed

many p = some p <|> pure []

some p = p >>- \x -> many p >>- \xs -> pure (x : xs)

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

a && b = if a then b else False

otherwise = True

even n = n `mod` 2 == 0

map f [] = []
map f (x : xs) = f x : map f xs

foldl f z [] = z
foldl f z (x : xs) = foldl f (f z x) xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

upTo a b = if a > b then [] else a : upTo (a + 1) b

nextRandom seed = (seed * 48271) `mod` 2147483647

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
