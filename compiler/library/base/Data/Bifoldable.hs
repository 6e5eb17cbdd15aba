-- Structures with two types of element that can be folded.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM, bitraverse_, bimapM_, bifor_, biforM_
  , bimsum, bisequenceA_, bisequence_, biasum, biList, binull, bilength, bielem, bimaximum, biminimum, bisum, biproduct
  , biconcat, biconcatMap, biand, bior, biany, biall, bimaximumBy, biminimumBy, binotElem, bifind
  ) where

import Data.Foldable
import Data.Functor.Const
import Data.Monoid (Endo (..))
import Purec.Base (Alternative)

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold p = bifoldMap id id p
  bifoldMap f g p = bifoldr (mappend . f) (mappend . g) mempty p
  bifoldr f g z p = appEndo (bifoldMap (Endo . f) (Endo . g) p) z
  bifoldl f g z p = foldl (\c -> either (f c) (g c)) z (tagged p)

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable ((,,) x) where
  bifoldMap f g ~(_, a, b) = f a <> g b

instance Bifoldable ((,,,) x y) where
  bifoldMap f g ~(_, _, a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap f g choice = either f g choice

instance Bifoldable Const where
  bifoldMap f _ (Const a) = f a

tagged :: Bifoldable p => p a b -> [Either a b]
tagged p = bifoldr ((:) . Left) ((:) . Right) [] p

biList :: Bifoldable p => p a a -> [a]
biList p = bifoldr (:) (:) [] p

bifoldr' :: Bifoldable p => (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
bifoldr' f g z p = foldr' (either f g) z (tagged p)

bifoldl' :: Bifoldable p => (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
bifoldl' f g z p = foldl' (\c -> either (f c) (g c)) z (tagged p)

inhabited :: Bifoldable p => String -> p a a -> [a]
inhabited name p = case biList p of
  [] -> error (name ++ ": empty structure")
  list -> list

bifoldr1, bifoldl1 :: Bifoldable p => (a -> a -> a) -> p a a -> a
bifoldr1 f p = foldr1 f (inhabited "bifoldr1" p)
bifoldl1 f p = foldl1 f (inhabited "bifoldl1" p)

bifoldrM :: (Bifoldable p, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> p a b -> m c
bifoldrM f g z p = foldrM (either f g) z (tagged p)

bifoldlM :: (Bifoldable p, Monad m) => (c -> a -> m c) -> (c -> b -> m c) -> c -> p a b -> m c
bifoldlM f g z p = foldlM (\c -> either (f c) (g c)) z (tagged p)

bitraverse_, bimapM_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g p = bifoldr ((*>) . f) ((*>) . g) (pure ()) p
bimapM_ f g p = bitraverse_ f g p

bifor_, biforM_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ p f g = bitraverse_ f g p
biforM_ p f g = bitraverse_ f g p

bisequenceA_, bisequence_ :: (Bifoldable p, Applicative f) => p (f a) (f b) -> f ()
bisequenceA_ p = bitraverse_ id id p
bisequence_ p = bitraverse_ id id p

biasum, bimsum :: (Bifoldable p, Alternative f) => p (f a) (f a) -> f a
biasum p = asum (biList p)
bimsum p = biasum p

binull :: Bifoldable p => p a b -> Bool
binull p = null (tagged p)

bilength :: Bifoldable p => p a b -> Int
bilength p = length (tagged p)

bielem, binotElem :: (Bifoldable p, Eq a) => a -> p a a -> Bool
bielem a p = elem a (biList p)
binotElem a p = not (bielem a p)

bimaximum, biminimum :: (Bifoldable p, Ord a) => p a a -> a
bimaximum p = maximum (inhabited "bimaximum" p)
biminimum p = minimum (inhabited "biminimum" p)

bimaximumBy, biminimumBy :: Bifoldable p => (a -> a -> Ordering) -> p a a -> a
bimaximumBy order p = bifoldr1 (\a b -> if order a b == GT then a else b) p
biminimumBy order p = bifoldr1 (\a b -> if order a b == GT then b else a) p

bisum, biproduct :: (Bifoldable p, Num a) => p a a -> a
bisum p = sum (biList p)
biproduct p = product (biList p)

biconcat :: Bifoldable p => p [a] [a] -> [a]
biconcat p = bifold p

biconcatMap :: Bifoldable p => (a -> [c]) -> (b -> [c]) -> p a b -> [c]
biconcatMap f g p = bifoldMap f g p

biand, bior :: Bifoldable p => p Bool Bool -> Bool
biand p = and (biList p)
bior p = or (biList p)

biany, biall :: Bifoldable p => (a -> Bool) -> (b -> Bool) -> p a b -> Bool
biany f g p = any (either f g) (tagged p)
biall f g p = all (either f g) (tagged p)

bifind :: Bifoldable p => (a -> Bool) -> p a a -> Maybe a
bifind wanted p = find wanted (biList p)
