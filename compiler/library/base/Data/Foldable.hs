-- Structures that can be folded.
module Data.Foldable
  ( Foldable
      ( fold, foldMap, foldMap', foldr, foldr', foldl, foldl', foldr1, foldl1, toList, null, length, elem
      , maximum, minimum, sum, product )
  , foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Control.Monad
import Purec.Base

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start items = foldM step start items

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step start items = foldM (flip step) start (foldl (flip (:)) [] items)

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ action items = foldr (\a rest -> action a *> rest) (pure ()) items

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items action = traverse_ action items

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = traverse_ id actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

-- Among equals, the greatest is the last and the least is the first.
maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items = case toList items of
  [] -> error "maximumBy: empty structure"
  first : others -> foldl' (\best a -> case order best a of { GT -> best; _ -> a }) first others
minimumBy order items = case toList items of
  [] -> error "minimumBy: empty structure"
  first : others -> foldl' (\best a -> case order best a of { GT -> a; _ -> best }) first others

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find wanted items = foldr (\a later -> if wanted a then Just a else later) Nothing items
