-- Structures that can be walked with an effect.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Control.Monad (forM)
import Data.Functor.Const
import Data.Functor.Identity
import Purec.Accumulate

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items action = traverse action items

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start items = case traverse (\a -> Rightwards (\s -> step s a)) items of Rightwards run -> run start
mapAccumR step start items = case traverse (\a -> Leftwards (\s -> step s a)) items of Leftwards run -> run start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = runIdentity (traverse (\a -> Identity (f a)) items)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = getConst (traverse (\a -> Const (f a)) items)
