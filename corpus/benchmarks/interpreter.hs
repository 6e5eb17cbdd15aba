-- An interpreter for a small functional language, with closures and environments.
-- sizes: small 8, full 30

data Term
  = Number Integer
  | Variable String
  | Function String Term
  | Call Term Term
  | Binary Operator Term Term
  | If Term Term Term
  | Recursive String String Term Term

data Operator = Plus | Minus | Times | Below

data Value = Whole Integer | Truth Bool | Closure (Value -> Value) | Wrong String

main = do
  n <- readSize
  say $ showValue (eval [] (fibonacci n))
  say $ showValue (eval [] (church (n `div` 2)))
  say $ showValue (eval [] (Call (Number n) (Variable "missing")))

eval env term = case term of
  Number n -> Whole n
  Variable name -> lookUp name env
  Function name body -> Closure (\argument -> eval ((name, argument) : env) body)
  Call function argument -> apply (eval env function) (eval env argument)
  Binary operator a b -> binary operator (eval env a) (eval env b)
  If test yes no -> case eval env test of
    Truth b -> eval env (if b then yes else no)
    _ -> Wrong "not a truth value"
  Recursive name parameter body rest ->
    let extended = (name, eval extended (Function parameter body)) : env
    in eval extended rest

lookUp name [] = Wrong ("unbound: " ++ name)
lookUp name ((key, value) : rest) = if #(__StrEq) name key then value else lookUp name rest

apply (Closure f) argument = seq argument (f argument)
apply _ _ = Wrong "not a function"

binary operator (Whole a) (Whole b) = case operator of
  Plus -> Whole (a + b)
  Minus -> Whole (a - b)
  Times -> Whole (a * b)
  Below -> Truth (a < b)
binary _ _ _ = Wrong "not a number"

showValue (Whole n) = showInt n
showValue (Truth b) = if b then "true" else "false"
showValue (Closure _) = "a function"
showValue (Wrong reason) = "error: " ++ reason

fibonacci n =
  let again k = Call (Variable "fib") (Binary Minus (Variable "n") (Number k))
      body = If (Binary Below (Variable "n") (Number 2)) (Variable "n") (Binary Plus (again 1) (again 2))
  in Recursive "fib" "n" body (Call (Variable "fib") (Number n))

-- Two to the power n, by composing the successor function with itself.
church n =
  let twice = Function "f" (Function "x" (Call (Variable "f") (Call (Variable "f") (Variable "x"))))
      successor = Function "k" (Binary Plus (Binary Times (Variable "k") (Number 1)) (Number 1))
  in Call (foldr (\_ f -> Call twice f) successor (upTo 1 n)) (Number 0)

-- Standard functions

f $ x = f x

foldr f z [] = z
foldr f z (x : xs) = f x (foldr f z xs)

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
