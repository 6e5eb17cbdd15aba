-- Applicative functors, and those with choice.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), WrappedArrow (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  , asum
  ) where

import Data.Foldable (asum)
import Control.Arrow
import Data.Functor.Const
import Purec.Base (Alternative (..), Applicative (..), MonadPlus (..))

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

newtype WrappedMonad m a = WrapMonad { unwrapMonad :: m a }

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad m) = WrapMonad (m >>= \a -> return (f a))

instance Monad m => Applicative (WrappedMonad m) where
  pure a = WrapMonad (return a)
  mf <*> ma = mf >>= \f -> fmap f ma

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= f = WrapMonad (m >>= \a -> unwrapMonad (f a))

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad a <|> WrapMonad b = WrapMonad (mplus a b)

newtype WrappedArrow a b c = WrapArrow { unwrapArrow :: a b c }

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow a) = WrapArrow (a >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure c = WrapArrow (arr (const c))
  liftA2 f (WrapArrow a) (WrapArrow b) = WrapArrow (a &&& b >>^ uncurry f)

instance ArrowPlus a => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow a <|> WrapArrow b = WrapArrow (a <+> b)
