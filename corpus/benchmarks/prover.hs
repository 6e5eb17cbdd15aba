-- A resolution prover for first-order logic. It turns formulas into clauses and saturates them,
-- lightest clause first, with factoring and subsumption. The size sets the hardest problem.
-- sizes: small 2, full 180

data Term = Var Integer | Fun String [Term]

data Formula
  = Atom String [Term]
  | Not Formula
  | And Formula Formula
  | Or Formula Formula
  | Implies Formula Formula
  | Iff Formula Formula
  | Forall Integer Formula
  | Exists Integer Formula

-- The sign, and the atom as a term.
data Literal = Literal Bool Term

data Maybe a = Nothing | Just a

-- Each holds the number of clauses that were selected.
data Verdict = Proved Integer | Saturated Integer | GaveUp Integer

main = do
  n <- readSize
  each report (problems n)

report (name, formula) = do
  let clauses = clausify (Not formula)
  say $ name ++ ": " ++ showInt (length clauses) ++ " clauses, " ++ showVerdict (refute clauses)

showVerdict (Proved n) = "proved in " ++ showInt n
showVerdict (Saturated n) = "not a theorem, after " ++ showInt n
showVerdict (GaveUp n) = "gave up after " ++ showInt n

-- Problems

problems n =
  [ ("Peirce's law", Implies (Implies (Implies (letter "p") (letter "q")) (letter "p")) (letter "p"))
  , ("a converse", Implies (Implies (letter "p") (letter "q")) (Implies (letter "q") (letter "p")))
  , ("the drinker", Exists 0 (Implies (Atom "drinks" [x]) (Forall 1 (Atom "drinks" [y]))))
  , ("the barber", Not (Exists 0 (Forall 1 (Iff (Atom "shaves" [x, y]) (Not (Atom "shaves" [y, y]))))))
  , ("swapped quantifiers", Implies (Forall 0 (Exists 1 (less x y))) (Exists 1 (Forall 0 (less x y))))
  , ("pigeons", pigeons (if n < 10 then 1 else 3))
  , ("a chain", chain (2 + n `div` 3))
  , ("addition", addition (1 + n `div` 4))
  ]

x = Var 0
y = Var 1
z = Var 2

letter name = Atom name []

less a b = Atom "less" [a, b]

constant n = Fun ("c" ++ showInt n) []

conjunction fs = joinWith And fs

disjunction fs = joinWith Or fs

joinWith connective [] = letter "true"
joinWith connective [f] = f
joinWith connective (f : fs) = connective f (joinWith connective fs)

-- With one more pigeon than holes, two share a hole.
pigeons holes =
  let sits p h = Atom "sits" [constant p, constant h]
      everyPigeon = upTo 0 holes
      everyHole = upTo 1 holes
      housed = conjunction (map (\p -> disjunction (map (sits p) everyHole)) everyPigeon)
      clashes h = concatMap (\p -> map (\q -> And (sits p h) (sits q h)) (upTo (p + 1) holes)) everyPigeon
  in Implies housed (disjunction (concatMap clashes everyHole))

-- A transitive relation links the ends of a chain.
chain n =
  let transitive = Forall 0 (Forall 1 (Forall 2 (Implies (And (less x y) (less y z)) (less x z))))
      links = map (\i -> less (constant i) (constant (i + 1))) (upTo 1 n)
  in Implies (conjunction (transitive : links)) (less (constant 1) (constant (n + 1)))

-- n + n has a value, in unary.
addition n =
  let next t = Fun "s" [t]
      numeral k = if k == 0 then Fun "0" [] else next (numeral (k - 1))
      plus a b c = Atom "plus" [a, b, c]
      base = Forall 0 (plus (numeral 0) x x)
      step = Forall 0 (Forall 1 (Forall 2 (Implies (plus x y z) (plus (next x) y (next z)))))
  in Implies (And base step) (Exists 0 (plus (numeral n) (numeral n) x))

-- Terms

sameTerm (Var a) (Var b) = a == b
sameTerm (Fun f as) (Fun g bs) = #(__StrEq) f g && sameTerms as bs
sameTerm _ _ = False

sameTerms [] [] = True
sameTerms (a : as) (b : bs) = sameTerm a b && sameTerms as bs
sameTerms _ _ = False

termSize (Var _) = 1
termSize (Fun _ arguments) = 1 + sum (map termSize arguments)

mapVariables f (Var v) = f v
mapVariables f (Fun name arguments) = Fun name (map (mapVariables f) arguments)

variables (Var v) seen = if any (\u -> u == v) seen then seen else v : seen
variables (Fun _ arguments) seen = foldl (\acc t -> variables t acc) seen arguments

-- Substitutions are association lists whose terms may mention other bound variables.

find v [] = Nothing
find v ((u, t) : rest) = if u == v then Just t else find v rest

orElse Nothing fallback = fallback
orElse (Just a) _ = a

andThen Nothing _ = Nothing
andThen (Just a) f = f a

resolveTerm bindings term = case term of
  Var v -> case find v bindings of
    Just bound -> resolveTerm bindings bound
    Nothing -> term
  _ -> term

substitute bindings term = case resolveTerm bindings term of
  Fun name arguments -> Fun name (map (substitute bindings) arguments)
  variable -> variable

occurs bindings v term = case resolveTerm bindings term of
  Var u -> u == v
  Fun _ arguments -> any (occurs bindings v) arguments

unify a b bindings = case (resolveTerm bindings a, resolveTerm bindings b) of
  (Var u, Var v) | u == v -> Just bindings
  (Var v, t) -> bindVariable v t bindings
  (t, Var v) -> bindVariable v t bindings
  (Fun f as, Fun g bs) -> if #(__StrEq) f g then pairwise unify as bs bindings else Nothing

bindVariable v term bindings = if occurs bindings v term then Nothing else Just ((v, term) : bindings)

-- One-way unification: only the pattern's variables may be bound.
match (Var v) term bindings = case find v bindings of
  Nothing -> Just ((v, term) : bindings)
  Just bound -> if sameTerm bound term then Just bindings else Nothing
match (Fun f as) (Fun g bs) bindings = if #(__StrEq) f g then pairwise match as bs bindings else Nothing
match _ _ _ = Nothing

pairwise step [] [] bindings = Just bindings
pairwise step (a : as) (b : bs) bindings = step a b bindings `andThen` pairwise step as bs
pairwise step _ _ _ = Nothing

-- Clause form

clausify formula =
  filter (not . tautology) (map normalise (distribute (fst (skolemise [] [] (negationNormal True formula) 0))))

-- Pushes negation down to the atoms. `positive` is False under an odd number of negations.
negationNormal positive formula = case formula of
  Atom _ _ -> if positive then formula else Not formula
  Not f -> negationNormal (not positive) f
  And f g -> (if positive then And else Or) (negationNormal positive f) (negationNormal positive g)
  Or f g -> (if positive then Or else And) (negationNormal positive f) (negationNormal positive g)
  Implies f g -> negationNormal positive (Or (Not f) g)
  Iff f g -> negationNormal positive (And (Implies f g) (Implies g f))
  Forall v f -> (if positive then Forall else Exists) v (negationNormal positive f)
  Exists v f -> (if positive then Exists else Forall) v (negationNormal positive f)

-- Drops the quantifiers, numbering new variables and Skolem functions from `next`.
skolemise universals renaming formula next =
  let both connective f g =
        let (left, middle) = skolemise universals renaming f next
            (right, end) = skolemise universals renaming g middle
        in (connective left right, end)
  in case formula of
    Atom name arguments -> (Atom name (map (mapVariables (\v -> find v renaming `orElse` Var v)) arguments), next)
    Not f -> let (inner, end) = skolemise universals renaming f next in (Not inner, end)
    And f g -> both And f g
    Or f g -> both Or f g
    Forall v f -> skolemise (Var next : universals) ((v, Var next) : renaming) f (next + 1)
    Exists v f -> skolemise universals ((v, Fun ("sk" ++ showInt next) universals) : renaming) f (next + 1)
    _ -> (formula, next)

distribute formula = case formula of
  And f g -> append (distribute f) (distribute g)
  Or f g -> let rights = distribute g in concatMap (\left -> map (append left) rights) (distribute f)
  Atom name arguments -> [[Literal True (Fun name arguments)]]
  Not (Atom name arguments) -> [[Literal False (Fun name arguments)]]
  _ -> []

-- Clauses are lists of literals.

sameSign a b = if a then b else not b

sameLiteral (Literal s a) (Literal t b) = sameSign s t && sameTerm a b

opposite (Literal sign atom) = Literal (not sign) atom

atomOf (Literal _ atom) = atom

isNegative (Literal sign _) = not sign

mapAtoms f clause = map (\(Literal sign atom) -> Literal sign (f atom)) clause

weight clause = sum (map (termSize . atomOf) clause)

tautology clause = any (\l -> any (sameLiteral (opposite l)) clause) clause

distinct [] = []
distinct (l : ls) = l : distinct (filter (not . sameLiteral l) ls)

-- Removes repeated literals, and numbers the variables from zero.
normalise clause =
  let used = foldl (\seen l -> variables (atomOf l) seen) [] clause
      renaming = zipWith (\v i -> (v, Var i)) (reverse used) (from 0)
  in mapAtoms (mapVariables (\v -> find v renaming `orElse` Var v)) (distinct clause)

-- Normal clauses have no negative variable, so this shares none with them.
apart clause = mapAtoms (mapVariables (\v -> Var (0 - 1 - v))) clause

subsumes general specific = length general <= length specific && cover general []
  where
    cover [] _ = True
    cover (Literal sign atom : rest) bindings = any (fits sign atom rest bindings) specific

    fits sign atom rest bindings (Literal otherSign other) =
      sameSign sign otherSign && case match atom other bindings of
        Just extended -> cover rest extended
        Nothing -> False

-- Each element, with the others.
selections [] = []
selections (a : as) = (a, as) : map (\(b, bs) -> (b, a : bs)) (selections as)

-- A clause with a negative literal resolves on its first one only.
eligible clause = case filter (isNegative . fst) (selections clause) of
  [] -> selections clause
  first : _ -> [first]

instantiate clause Nothing = []
instantiate clause (Just bindings) = [normalise (mapAtoms (substitute bindings) clause)]

resolvents one other =
  let candidates = eligible (apart other)
      against (Literal s a, as) (Literal t b, bs) =
        if sameSign s t then [] else instantiate (append as bs) (unify a b [])
  in concatMap (\chosen -> concatMap (against chosen) candidates) (eligible one)

factors clause =
  let merge (Literal s a) rest (Literal t b) = if s && t then instantiate rest (unify a b []) else []
  in concatMap (\(l, rest) -> concatMap (merge l rest) rest) (selections clause)

-- The clauses that wait are in a skew heap, by weight and then by age.

data Heap = Empty | Heap Integer [Literal] Heap Heap

meld Empty b = b
meld a Empty = a
meld a@(Heap j c al ar) b@(Heap k d bl br) = if j <= k then Heap j c (meld ar b) al else Heap k d (meld br a) bl

enqueue age heap clause = meld heap (Heap (weight clause * 100000 + age) clause Empty Empty)

refute clauses = saturate 0 [] (foldl (enqueue 0) Empty clauses)

saturate count active Empty = Saturated count
saturate count active (Heap _ [] _ _) = Proved count
saturate count active (Heap _ given left right)
  | count > 2000 = GaveUp count
  | any (\old -> subsumes old given) active = saturate count active waiting
  | otherwise = saturate (count + 1) kept (foldl' (enqueue count) waiting derived)
  where
    waiting = meld left right
    kept = given : filter (not . subsumes given) active
    derived = filter (not . tautology) (append (factors given) (concatMap (resolvents given) kept))

-- Standard functions

f $ x = f x

f . g = \x -> f (g x)

a && b = if a then b else False

a || b = if a then True else b

not b = if b then False else True

otherwise = True

fst (a, _) = a

map f [] = []
map f (x : xs) = f x : map f xs

filter keep [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

append [] ys = ys
append (x : xs) ys = x : append xs ys

concatMap f [] = []
concatMap f (x : xs) = append (f x) (concatMap f xs)

foldl f z [] = z
foldl f z (x : xs) = foldl f (f z x) xs

foldl' f z [] = z
foldl' f z (x : xs) = let next = f z x in seq next (foldl' f next xs)

length xs = foldl' (\n _ -> n + 1) 0 xs

sum xs = foldl' (\a b -> a + b) 0 xs

any test [] = False
any test (x : xs) = test x || any test xs

reverse xs = foldl (\acc x -> x : acc) [] xs

zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith f _ _ = []

from n = n : from (n + 1)

upTo a b = if a > b then [] else a : upTo (a + 1) b

each f [] = Ret ()
each f (x : xs) = do f x ; each f xs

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
