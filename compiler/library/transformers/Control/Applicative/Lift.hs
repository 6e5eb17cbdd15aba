-- An applicative functor with pure values of its own.
module Control.Applicative.Lift (Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors) where

import Data.Functor.Constant
import Purec.Base (Alternative (..))

data Lift f a = Pure a | Other (f a) deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Lift f) where
  pure a = Pure a
  Pure f <*> a = fmap f a
  Other f <*> Pure a = Other (fmap ($ a) f)
  Other f <*> Other a = Other (f <*> a)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other a <|> Other b = Other (a <|> b)
  Other _ <|> second = second
  first <|> _ = first

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift plain _ (Pure a) = plain a
elimLift _ other (Other a) = other a

unLift :: Applicative f => Lift f a -> f a
unLift lifted = elimLift pure id lifted

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f lifted = elimLift Pure (Other . f) lifted

type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors lifted = elimLift Right (Left . getConstant) lifted

failure :: e -> Errors e a
failure e = Other (Constant e)

eitherToErrors :: Either e a -> Errors e a
eitherToErrors outcome = either failure Pure outcome
