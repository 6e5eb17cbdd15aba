-- Trees in which a node has any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, foldTree, flatten, levels
  , unfoldTreeM_BF, unfoldForestM_BF, drawTree, drawForest
  ) where

import Data.Functor.Classes
import Purec.Fix
import Purec.NFData

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure a = Node a []
  functions <*> values = functions >>= \f -> fmap f values

instance Monad Tree where
  Node a children >>= f = case f a of Node b own -> Node b (own ++ map (>>= f) children)

instance MonadZip Tree where
  mzipWith f (Node a as) (Node b bs) = Node (f a b) (zipWith (mzipWith f) as bs)

instance MonadFix Tree where
  mfix f = let Node a children = f a in Node a [mfix (\b -> subForest (f b) !! i) | (i, _) <- zip [0 ..] children]

instance Eq1 Tree where
  liftEq same (Node a as) (Node b bs) = same a b && liftEq (liftEq same) as bs

instance Ord1 Tree where
  liftCompare order (Node a as) (Node b bs) = order a b <> liftCompare (liftCompare order) as bs

instance NFData a => NFData (Tree a) where
  rnf tree = foldr (seq . rnf) () tree

unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = fmap head (unfoldForestM_BF grow [seed])

-- Grows a whole level, then all the levels below it, and deals those out to their parents.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m (Forest a)
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = mapM grow seeds >>= \level -> fmap (deal level) (unfoldForestM_BF grow (concatMap snd level))
  where
    deal [] _ = []
    deal ((label, own) : others) below = case splitAt (length own) below of (children, rest) -> Node label children : deal others rest

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> Forest a
unfoldForest grow seeds = map (unfoldTree grow) seeds

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> fmap (Node label) (unfoldForestM grow seeds)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m (Forest a)
unfoldForestM grow seeds = mapM (unfoldTreeM grow) seeds

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label children) = f label (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten tree = foldr (:) [] tree

levels :: Tree a -> [[a]]
levels tree = below [tree]
  where
    below [] = []
    below level = map rootLabel level : below (concatMap subForest level)

drawTree :: Tree String -> String
drawTree tree = unlines (foldTree (\label children -> lines label ++ branches children) tree)
  where
    branches [] = []
    branches (child : later)
      | null later = "|" : indented "`- " "   " child
      | otherwise = "|" : indented "+- " "|  " child ++ branches later
    indented first others picture = zipWith (++) (first : repeat others) picture

drawForest :: Forest String -> String
drawForest forest = concatMap (\tree -> drawTree tree ++ "\n") forest
