-- Combinators for monads.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void, join, msum, mfilter
  , filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>), (<$>)
  ) where

import Purec.Base

infixr 1 >=>, <=<
infixl 4 <$!>

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items action = mapM action items

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items action = mapM_ action items

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(first >=> second) a = first a >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(second <=< first) a = first a >>= second

forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

void :: Functor f => f a -> f ()
void action = () <$ action

join :: Monad m => m (m a) -> m a
join outer = outer >>= \inner -> inner

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = foldr mplus mzero choices

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \a -> if keep a then return a else mzero

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM _ [] = pure []
filterM keep (a : as) = liftA2 (\kept rest -> if kept then a : rest else rest) (keep a) (filterM keep as)

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM action items = fmap unzip (traverse action items)

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM action (a : as) (b : bs) = liftA2 (:) (action a b) (zipWithM action as bs)
zipWithM _ _ _ = pure []

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ action (a : as) (b : bs) = action a b *> zipWithM_ action as bs
zipWithM_ _ _ _ = pure ()

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM step start items = foldListM step start (toList items)

foldListM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldListM _ done [] = return done
foldListM step done (a : as) = step done a >>= \next -> foldListM step next as

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start items = foldM step start items >> return ()

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM count action = if count <= 0 then pure [] else liftA2 (:) action (replicateM (count - 1) action)

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ count action = if count <= 0 then pure () else action *> replicateM_ (count - 1) action

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty

when, unless :: Applicative f => Bool -> f () -> f ()
when holds action = if holds then action else pure ()
unless holds action = if holds then pure () else action

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f ma = ma >>= \a -> return (f a)

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f ma mb = ma >>= \a -> liftM (f a) mb

liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

liftM4 :: Monad m => (a -> b -> c -> d -> e) -> m a -> m b -> m c -> m d -> m e
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

liftM5 :: Monad m => (a -> b -> c -> d -> e -> f) -> m a -> m b -> m c -> m d -> m e -> m f
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me

ap :: Monad m => m (a -> b) -> m a -> m b
ap mf ma = mf >>= \f -> liftM f ma

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> ma = ma >>= \a -> return $! f a
