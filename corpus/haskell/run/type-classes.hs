-- Superclasses, default methods, constructor classes and polymorphic recursion.
class Show a => Shape a where
  area, perimeter :: a -> Double
  describe :: a -> String
  describe a = show a ++ " covers " ++ show (area a)

class Shape a => Solid a where
  volume :: Double -> a -> Double
  volume depth a = depth * area a

data Square = Square Double deriving Show

data Pair a b = Pair a b deriving Show

instance Shape Square where
  area (Square side) = side * side
  perimeter (Square side) = 4 * side

instance (Shape a, Shape b) => Shape (Pair a b) where
  area (Pair a b) = area a + area b
  perimeter (Pair a b) = perimeter a + perimeter b
  describe (Pair a b) = describe a ++ " and " ++ describe b

instance Solid Square

class Container f where
  none :: f a
  add :: a -> f a -> f a
  contents :: f a -> [a]

newtype Stack a = Stack [a]

data Queue a = Queue [a] [a]

instance Container Stack where
  none = Stack []
  add a (Stack as) = Stack (a : as)
  contents (Stack as) = as

instance Container Queue where
  none = Queue [] []
  add a (Queue front back) = Queue front (a : back)
  contents (Queue front back) = front ++ reverse back

fill :: Container f => [a] -> f a
fill = foldl (flip add) none

data Perfect a = Level a | Deeper (Perfect (a, a))

deepen :: Int -> a -> Perfect a
deepen 0 a = Level a
deepen n a = Deeper (deepen (n - 1) (a, a))

display :: Show a => Perfect a -> String
display (Level a) = show a
display (Deeper inner) = '>' : display inner

main :: IO ()
main = do
  putStrLn (describe (Pair (Square 1) (Pair (Square 2) (Square 0.5))))
  print (perimeter (Pair (Square 1) (Square 2)), volume 3 (Square 2))
  print (contents (fill "abc" :: Stack Char), contents (fill "abc" :: Queue Char))
  putStrLn (display (deepen 3 'x'))
