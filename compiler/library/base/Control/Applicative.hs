-- Applicative functors, and those with choice.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), ZipList (..), (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Data.Functor.Const
import Purec.Base

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
fa <**> ff = liftA2 (\a f -> f a) fa ff

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f fa = pure f <*> fa

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f fa fb fc = liftA2 f fa fb <*> fc

optional :: Alternative f => f a -> f (Maybe a)
optional action = fmap Just action <|> pure Nothing

newtype ZipList a = ZipList { getZipList :: [a] } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure a = ZipList (repeat a)
  liftA2 f (ZipList as) (ZipList bs) = ZipList (zipWith f as bs)

instance Alternative ZipList where
  empty = ZipList []
  ZipList as <|> ZipList bs = ZipList (as ++ drop (length as) bs)
