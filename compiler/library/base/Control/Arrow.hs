-- Computations with an input and an output.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Purec.Base (Alternative (..), MonadPlus (..))
import Purec.Fix (MonadFix (..))

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')
  first f = f *** Category.id
  second g = Category.id *** g
  f *** g = first f >>> arr exchange >>> first g >>> arr exchange
  f &&& g = arr (\b -> (b, b)) >>> f *** g

exchange :: (a, b) -> (b, a)
exchange ~(a, b) = (b, a)

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ Category.id
  right g = Category.id +++ g
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> a = arr f >>> a

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
a >>^ f = a >>> arr f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
a <<^ f = f ^>> a

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< a = a >>^ f

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = arr (\choice -> (either (\b -> const b ^>> f >>^ Left) (\d -> arr (const (Right d))) choice, ())) >>> app

instance Arrow (->) where
  arr f = f
  first f ~(b, d) = (f b, d)
  second g ~(d, b) = (d, g b)
  (f *** g) ~(b, c) = (f b, g c)
  (f &&& g) b = (f b, g b)

instance ArrowChoice (->) where
  (f +++ g) choice = either (Left . f) (Right . g) choice
  (f ||| g) choice = either f g choice

instance ArrowApply (->) where
  app (f, b) = f b

instance ArrowLoop (->) where
  loop f b = let (c, d) = f (b, d) in c

newtype Kleisli m a b = Kleisli { runKleisli :: a -> m b }

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli g) = Kleisli (fmap f . g)

instance Applicative m => Applicative (Kleisli m a) where
  pure b = Kleisli (\_ -> pure b)
  Kleisli f <*> Kleisli g = Kleisli (\a -> f a <*> g a)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\a -> f a <|> g a)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\a -> f a >>= \b -> runKleisli (next b) a)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli f . Kleisli g = Kleisli (\a -> g a >>= f)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(b, d) -> f b >>= \c -> return (c, d))
  second (Kleisli f) = Kleisli (\ ~(d, b) -> f b >>= \c -> return (d, c))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\a -> f a `mplus` g a)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, b) -> f b)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\b -> fmap fst (mfix (\result -> f (b, snd result))))

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad a) = ArrowMonad (a >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure b = ArrowMonad (arr (const b))
  ArrowMonad f <*> ArrowMonad b = ArrowMonad (f &&& b >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad a >>= next = ArrowMonad (a >>> arr (\b -> case next b of ArrowMonad c -> (c, ())) >>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad a <|> ArrowMonad b = ArrowMonad (a <+> b)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
