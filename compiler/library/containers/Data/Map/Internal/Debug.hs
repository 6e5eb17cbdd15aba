-- Drawing the tree of a map.
module Data.Map.Internal.Debug (showTree, showTreeWith, valid) where

import Data.Map (valid)
import Purec.Map (Map (..))

showTree :: (Show k, Show a) => Map k a -> String
showTree = showTreeWith (\k a -> show k ++ ":=" ++ show a) True False

-- A hanging tree has its root first, and any other has it between its right and left parts. A wide one has more room.
showTreeWith :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith element isHanging isWide = unlines . if isHanging then hanging [] else lying [] []
  where
    branch bars = if null bars then "" else concat (reverse (tail bars)) ++ "+--"
    gap bars = [concat (reverse bars) ++ "|" | isWide]
    hanging bars Leaf = [branch bars ++ "|"]
    hanging bars (Node _ k a Leaf Leaf) = [branch bars ++ element k a]
    hanging bars (Node _ k a left right) = (branch bars ++ element k a) : gap bars ++ hanging ("|  " : bars) left ++ gap bars ++ hanging ("   " : bars) right
    lying below _ Leaf = [branch below ++ "|"]
    lying below _ (Node _ k a Leaf Leaf) = [branch below ++ element k a]
    lying below above (Node _ k a left right) =
      lying ("|  " : above) ("   " : above) right ++ gap above ++ (branch below ++ element k a) : gap below ++ lying ("   " : below) ("|  " : below) left
