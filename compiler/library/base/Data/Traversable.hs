-- Structures that can be walked with an effect.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Control.Monad (forM)
import Data.Functor.Const
import Data.Functor.Identity
import Purec.Base

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items action = traverse action items

-- A state that is passed from left to right, or from right to left.
newtype Rightwards s a = Rightwards (s -> (s, a))
newtype Leftwards s a = Leftwards (s -> (s, a))

instance Functor (Rightwards s) where
  fmap f a = pure f <*> a

instance Applicative (Rightwards s) where
  pure a = Rightwards (\s -> (s, a))
  liftA2 f (Rightwards left) (Rightwards right) =
    Rightwards (\s -> let { (middle, a) = left s; (end, b) = right middle } in (end, f a b))

instance Functor (Leftwards s) where
  fmap f a = pure f <*> a

instance Applicative (Leftwards s) where
  pure a = Leftwards (\s -> (s, a))
  liftA2 f (Leftwards left) (Leftwards right) =
    Leftwards (\s -> let { (middle, b) = right s; (end, a) = left middle } in (end, f a b))

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start items = case traverse (\a -> Rightwards (\s -> step s a)) items of Rightwards run -> run start
mapAccumR step start items = case traverse (\a -> Leftwards (\s -> step s a)) items of Leftwards run -> run start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = runIdentity (traverse (\a -> Identity (f a)) items)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = getConst (traverse (\a -> Const (f a)) items)
