-- Data.Array and Data.Ix.
import Data.Array

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded, Ix)

data Cell = Cell Colour Bool deriving (Eq, Ord, Show, Ix)

pascal :: Int -> Array (Int, Int) Integer
pascal n = table
  where
    table = array ((0, 0), (n, n)) [((i, j), entry i j) | i <- [0 .. n], j <- [0 .. i]]
    entry i j = if j == 0 || j == i then 1 else table ! (i - 1, j - 1) + table ! (i - 1, j)

main :: IO ()
main = do
  let letters = listArray (1, 4) "abcdef" :: Array Int Char
      grid = listArray ((0, 'a'), (1, 'c')) [1 ..] :: Array (Int, Char) Int
  print (letters, Just grid, bounds grid, indices grid, elems grid, assocs letters)
  print (letters // [(2, 'x'), (2, 'y')], letters, accum (+) grid [((0, 'b'), 10), ((0, 'b'), 5)])
  print (accumArray (flip (:)) [] (Red, Blue) [(Blue, 1), (Red, 2), (Blue, 3)], ixmap (1, 2) (* 2) letters)
  print (fmap (* 2) grid ! (1, 'a'), sum grid, length grid, maximum letters, traverse (\n -> [n, -n]) (listArray (0, 1) [1, 2]))
  print (letters == letters // [], letters < letters // [(4, 'z')], listArray (1, 0) "", listArray (1, 0) "" == listArray (5, 2) "")
  print (read "array (0,1) [(1,True),(0,False)]" :: Array Int Bool, pascal 70 ! (70, 35))
  print (range (Cell Red False, Cell Green True), index (Cell Red False, Cell Blue True) (Cell Blue False))
  print (inRange ((0, 0), (2, 2)) (1, 3), rangeSize ((1, 1, 1), (2, 3, 4)), rangeSize (3, 1))
