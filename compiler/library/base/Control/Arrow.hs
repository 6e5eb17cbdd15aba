-- The arrow operators, for functions only.
module Control.Arrow ((>>>), (<<<), first, second, (***), (&&&), left, right, (+++), (|||)) where

infixr 1 >>>, <<<
infixr 2 +++, |||
infixr 3 ***, &&&

(>>>) :: (a -> b) -> (b -> c) -> a -> c
(f >>> g) a = g (f a)

(<<<) :: (b -> c) -> (a -> b) -> a -> c
(g <<< f) a = g (f a)

first :: (a -> b) -> (a, c) -> (b, c)
first f pair = (f *** id) pair

second :: (a -> b) -> (c, a) -> (c, b)
second f pair = (id *** f) pair

(***) :: (a -> b) -> (c -> d) -> (a, c) -> (b, d)
(f *** g) ~(a, c) = (f a, g c)

(&&&) :: (a -> b) -> (a -> c) -> a -> (b, c)
(f &&& g) a = (f a, g a)

left :: (a -> b) -> Either a c -> Either b c
left f choice = (f +++ id) choice

right :: (a -> b) -> Either c a -> Either c b
right f choice = (id +++ f) choice

(+++) :: (a -> b) -> (c -> d) -> Either a c -> Either b d
(f +++ g) choice = either (Left . f) (Right . g) choice

(|||) :: (a -> c) -> (b -> c) -> Either a b -> c
(f ||| g) choice = either f g choice
