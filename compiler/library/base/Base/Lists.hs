-- The Prelude's functions that are for lists alone.

infixl 9 !!
infixr 5 ++

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (a : as) = f a : map f as

(++) :: [a] -> [a] -> [a]
[] ++ bs = bs
(a : as) ++ bs = a : (as ++ bs)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (a : as) = if keep a then a : filter keep as else filter keep as

head, last :: [a] -> a
head (a : _) = a
head [] = error "Prelude.head: empty list"
last (first : others) = after first others
  where
    after a [] = a
    after _ (a : as) = after a as
last [] = error "Prelude.last: empty list"

tail, init :: [a] -> [a]
tail (_ : as) = as
tail [] = error "Prelude.tail: empty list"
init (first : others) = after first others
  where
    after _ [] = []
    after previous (a : as) = previous : after a as
init [] = error "Prelude.init: empty list"

(!!) :: [a] -> Int -> a
list !! index = if index < 0 then error "Prelude.!!: negative index" else at list index
  where
    at [] !_ = error "Prelude.!!: index too large"
    at (a : as) n = if n == 0 then a else at as (n - 1)

reverse :: [a] -> [a]
reverse list = onto [] list
  where
    onto done [] = done
    onto done (a : as) = onto (a : done) as

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  a : as -> scanl f (f z a) as

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (a : as) = scanl f a as
scanr1 _ [] = []
scanr1 _ [a] = [a]
scanr1 f (a : as) = let later = scanr1 f as in f a (head later) : later

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (a : as) = let later = scanr f z as in f a (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f a = a : iterate f (f a)

repeat :: a -> [a]
repeat a = let as = a : as in as

replicate :: Int -> a -> [a]
replicate n a = if n <= 0 then [] else a : replicate (n - 1) a

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle as = let loop = as ++ loop in loop

take, drop :: Int -> [a] -> [a]
take n list
  | n > 0, a : as <- list = a : take (n - 1) as
  | otherwise = []
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : as -> drop (n - 1) as

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      a : as -> let (front, back) = splitAt (n - 1) as in (a : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile keep (a : as) = if keep a then a : takeWhile keep as else []
dropWhile _ [] = []
dropWhile skip list@(a : as) = if skip a then dropWhile skip as else list

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span keep list@(a : as)
  | keep a = let (front, back) = span keep as in (a : front, back)
  | otherwise = ([], list)
break _ [] = ([], [])
break stop list@(a : as)
  | stop a = ([], list)
  | otherwise = let (front, back) = break stop as in (a : front, back)

lookup :: Eq k => k -> [(k, v)] -> Maybe v
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

zip :: [a] -> [b] -> [(a, b)]
zip (a : as) (b : bs) = (a, b) : zip as bs
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (a : as) (b : bs) (c : cs) = (a, b, c) : zip3 as bs cs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (a : as) (b : bs) = f a b : zipWith f as bs
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let (as, bs) = unzip rest in (a : as, b : bs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)

lines, words :: String -> [String]
lines [] = []
lines text = let (line, later) = firstLine text in line : later
  where
    -- The later lines are a bare field of the pair, so the collector can drop a long line as it is read.
    firstLine [] = ([], [])
    firstLine ('\n' : rest) = ([], lines rest)
    firstLine (c : cs) = let (line, later) = firstLine cs in (c : line, later)
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (first : others) = first ++ spaced others
  where
    spaced [] = []
    spaced (word : rest) = ' ' : word ++ spaced rest
