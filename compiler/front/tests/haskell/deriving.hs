{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}
-- Derived instances, and records.

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded)

infixr 5 :+:
data Expression = Number Int | Expression :+: Expression | Expression `Times` Expression | (:%%) Int Int
  deriving (Eq, Ord, Show, Read)

data Person = Person { name :: String, age :: !Int } | Robot { name :: String, (%%) :: Maybe Double }
  deriving (Eq, Ord, Show, Read)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Eq, Functor, Foldable, Traversable)
data Rose a = Rose (Int, a) [Rose a] deriving (Show, Functor, Foldable, Traversable)

data Even a = Stop | Even a (Odd a) deriving (Eq, Show)
data Odd a = Odd (Even a) deriving (Eq, Show)
data Phantom a = Phantom deriving Show
data Pair a = Pair a Bool deriving (Bounded, Show)
data Box a = Box { item :: a, count :: Int } deriving Show

newtype Metres = Metres Double deriving (Eq, Ord, Show, Num)
newtype Optional a = Optional (Maybe a) deriving (Show, Functor, Applicative, Monad)
newtype Only a = Only a deriving (Show, Functor, Foldable)

main :: IO ()
main = do
  print ([minBound .. maxBound :: Colour], succ Red, pred Blue, map fromEnum [Red ..], toEnum 2 :: Colour)
  print ([Blue, Green ..], Red < Blue, compare Green Green, read " ( Green ) " :: Colour)
  let e = Number (-1) :+: (Number 2 `Times` (:%%) 3 4) :+: Number 5
  print e
  print (read (show e) == e, e < Number 0, max e (Number 9))
  let p = Person { age = -3, name = "Ann" }
      r = Robot "R2" (Just 1.0e-2)
  print (Just p, [r { name = "R3" }], p { age = 4 } > p, name r, (%%) r)
  print (read (show [Just p, Just r]) == [Just p, Just r])
  print [n | Person { name = n } <- [p, r]]
  let t = Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)
  print (fmap (* 2) t, sum t, length t, maximum t, elem 3 t, foldl (-) 0 t)
  _ <- traverse print t
  print (traverse (\x -> [x, x + 1]) (Rose (0, 1) [Rose (7, 5) []]))
  print (Even 'a' (Odd Stop), Phantom :: Phantom (Int -> Int), maxBound :: Pair Colour)
  print ((Box 'a' 1) { item = "changed type" })
  print (fmap succ (Only 'a'), sum (Only 3))
  print (Metres 2 * 3 + 1, Optional (Just 1) >>= \x -> return (x + 1))
  print (read "(1,\"a\\n\",['x'],())" :: (Int, String, String, ()), minBound :: (Bool, Ordering))
