-- An index is checked against each dimension, even where its position would be inside the array.
import Data.Array.Unboxed

main :: IO ()
main = mapM_ (print . (grid !)) [(0, 0), (2, 2), (0, 3), (1, 1)]
  where grid = listArray ((0, 0), (2, 2)) [1 ..] :: UArray (Int, Int) Int
