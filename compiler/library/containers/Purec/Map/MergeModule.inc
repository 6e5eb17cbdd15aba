-- A module of the merge API, from its export list on. Its tactics store values as the module MAPS does.
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, zipWithMaybeMatched, zipWithMatched
  , zipWithMaybeAMatched, zipWithAMatched, mapMaybeMissing, dropMissing, preserveMissing, preserveMissing', mapMissing
  , filterMissing, traverseMaybeMissing, traverseMissing, filterAMissing, mapWhenMissing, mapWhenMatched, lmapWhenMissing
  , contramapFirstWhenMatched, contramapSecondWhenMatched, runWhenMatched, runWhenMissing
  ) where

import qualified MAPS as Map
import Purec.Patricia (Key)
import TACTICS

new :: a -> Maybe a
new STORED(a) = Just a

zipWithMaybeMatched :: Applicative f => (KEY -> x -> y -> Maybe z) -> WhenMatched f KEY_PARAMETER x y z
zipWithMaybeMatched f = WhenMatched (\k x y -> let STORED(entry) = f k x y >>= new in pure entry)

zipWithMatched :: Applicative f => (KEY -> x -> y -> z) -> WhenMatched f KEY_PARAMETER x y z
zipWithMatched f = zipWithMaybeMatched (\k x y -> Just (f k x y))

zipWithMaybeAMatched :: Applicative f => (KEY -> x -> y -> f (Maybe z)) -> WhenMatched f KEY_PARAMETER x y z
zipWithMaybeAMatched f = WhenMatched (\k x y -> fmap (>>= new) (f k x y))

zipWithAMatched :: Applicative f => (KEY -> x -> y -> f z) -> WhenMatched f KEY_PARAMETER x y z
zipWithAMatched f = WhenMatched (\k x y -> fmap new (f k x y))

mapMaybeMissing :: Applicative f => (KEY -> x -> Maybe y) -> WhenMissing f KEY_PARAMETER x y
mapMaybeMissing f = WhenMissing (\table -> pure $! Map.mapMaybeWithKey f table) (\k x -> pure $! (f k x >>= new))

mapMissing :: Applicative f => (KEY -> x -> y) -> WhenMissing f KEY_PARAMETER x y
mapMissing f = WhenMissing (\table -> pure $! Map.mapWithKey f table) (\k x -> pure $! new (f k x))

traverseMaybeMissing :: Applicative f => (KEY -> x -> f (Maybe y)) -> WhenMissing f KEY_PARAMETER x y
traverseMaybeMissing f = WhenMissing (Map.traverseMaybeWithKey f) (\k x -> fmap (>>= new) (f k x))

traverseMissing :: Applicative f => (KEY -> x -> f y) -> WhenMissing f KEY_PARAMETER x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\k x -> fmap new (f k x))

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f KEY_PARAMETER x a -> WhenMissing f KEY_PARAMETER x b
mapWhenMissing f (WhenMissing subtree one) = WhenMissing (fmap (Map.map f) . subtree) (\k x -> fmap (>>= new . f) (one k x))

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f KEY_PARAMETER x y a -> WhenMatched f KEY_PARAMETER x y b
mapWhenMatched f (WhenMatched both) = WhenMatched (\k x y -> fmap (>>= new . f) (both k x y))
