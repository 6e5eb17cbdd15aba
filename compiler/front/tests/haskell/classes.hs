{-# LANGUAGE FlexibleInstances, FlexibleContexts, MultiParamTypeClasses #-}
-- Superclasses, defaults, constructor classes, polymorphic recursion and defaulting.

class Show a => Shape a where
  area, perimeter :: a -> Double
  describe :: a -> String
  describe s = show s ++ " has area " ++ show (area s)

data Square = Square Double deriving Show
newtype Circle = Circle { radius :: Double } deriving Show

instance Shape Square where
  area (Square s) = s * s
  perimeter (Square s) = 4 * s

instance Shape Circle where
  area c = pi * radius c ^ 2
  perimeter c = 2 * pi * radius c
  describe _ = "round"

class Container f where
  nothing :: f a
  insert :: a -> f a -> f a
  contents :: f a -> [a]

newtype Stack a = Stack [a]

instance Container Stack where
  nothing = Stack []
  insert a (Stack as) = Stack (a : as)
  contents (Stack as) = as

class Convert a b where convert :: a -> b
instance Convert Int Bool where convert = (/= 0)
instance Convert Bool [Char] where convert b = if b then "yes" else "no"
instance Convert a b => Convert [a] [Maybe b] where convert = map (Just . convert)

class Pretty a where pretty :: a -> String
instance Pretty Bool where pretty = show
instance Pretty a => Pretty [a] where pretty = unwords . map pretty
instance {-# OVERLAPPING #-} Pretty String where pretty = id

bracket items = "<" ++ pretty (reverse items) ++ ">"

data Nested a = Flat a | Nest (Nested (a, a))

shown :: Show a => Nested a -> String
shown (Flat a) = show a
shown (Nest n) = shown n

data Peano = Zero | Next Peano deriving (Eq, Ord, Show)

instance Num Peano where
  Zero + n = n
  Next m + n = Next (m + n)
  Zero * _ = Zero
  Next m * n = n + m * n
  fromInteger n = if n < 1 then Zero else Next (fromInteger (n - 1))
  negate = Next
  abs = id
  signum = min 1

isTwo :: Peano -> Bool
isTwo 2 = True
isTwo _ = False

-- Inferred contexts, shared by a recursive group.
evens n = if n == 0 then [] else show n : odds (n - 1)
odds n = if n <= 0 then [] else evens (n - 1)

-- The monomorphism restriction lets a later use choose the type.
limit = 10
average xs = sum xs / fromIntegral (length xs)

newtype State s a = State { run :: s -> (a, s) }

instance Functor (State s) where fmap f m = m >>= return . f
instance Applicative (State s) where
  pure a = State (\s -> (a, s))
  f <*> a = f >>= (<$> a)
instance Monad (State s) where
  m >>= f = State $ \s -> let (a, s') = run m s in run (f a) s'

fresh = State (\n -> (n, n + 1 :: Int))

main = do
  putStrLn (describe (Square 1.5))
  putStrLn (describe (Circle 2))
  print (perimeter (Circle 0.5), Circle (-1))
  print (contents (foldr insert nothing "abc" :: Stack Char))
  putStrLn (convert (convert (3 :: Int) :: Bool))
  print (convert [0, 1 :: Int] :: [Maybe Bool])
  putStrLn (shown (Nest (Nest (Flat ((1, 2), (3, 4))))))
  print (2 * 2 :: Peano, isTwo (1 + 1), -1 :: Peano)
  print (evens 6, evens 4.0)
  print (take limit [1 ..], average [1, 2, 4], 2 ^ 70, 7 / 2)
  print (run (traverse (\c -> (,) c <$> fresh) "xyz") 5)
  print (pretty ["ab", "c"], bracket "xy", bracket [True, False])
  let twice x = x + x
  print (twice 2, twice 2.5)
  print (do { Just a <- [Just 1, Nothing, Just 3]; b <- "ab"; return (a, b) })
  print (sequence [Just 1, Just 2], mapM (\x -> if x > 1 then Left x else Right x) [1, 2, 3])
  print (mconcat [Just "a", Nothing, Just "b"], compare 1 1 <> compare 1 2, foldMap show [1, 2])
