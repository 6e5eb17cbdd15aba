-- Functions, Booleans, tuples, Maybe, Either, and failure.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)

data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

not :: Bool -> Bool
not a = if a then False else True

otherwise :: Bool
otherwise = True

fst :: (a, b) -> a
fst (a, _) = a

snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe nothing _ Nothing = nothing
maybe _ just (Just a) = just a

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left a) = left a
either _ right (Right b) = right b

-- The newline, which is not printed twice, tells these from the failures of primitives and of matches.
error, errorWithoutStackTrace :: String -> a
error message = errorEndingWith (bytesSingle 10) message
errorWithoutStackTrace = error

-- The front end puts this for `error`, with the place of the call and a newline.
errorEndingWith :: Bytes -> String -> a
errorEndingWith ending message = failWith (bytesAppend (pack message) ending)

undefined :: a
undefined = error "Prelude.undefined"
