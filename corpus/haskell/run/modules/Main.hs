-- Several modules: export lists, and qualified, renaming and hiding imports.
module Main (main) where

import Prelude hiding (lookup)
import qualified Prelude as P
import Geometry
import qualified Store.Trie as Trie
import Store.Trie (Trie, lookup)

shapes :: Trie Shape
shapes = foldr (uncurry Trie.insert) Trie.empty [("square", square 2), ("squat", Rectangle (Point 0 0) (Point 3 1))]

main :: IO ()
main = do
  print (map (fmap area . (`lookup` shapes)) ["square", "squat", "squ"], P.lookup 1 [(1, origin)])
  print (Trie.keys shapes, x (origin .+. Point 1 2 .+. Point 3 4), fmap area shapes)
