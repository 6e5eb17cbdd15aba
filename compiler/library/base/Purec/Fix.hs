-- The classes MonadFix and MonadZip, with their instances for the Prelude's types. Other instances are with their types.
module Purec.Fix (MonadFix (..), MonadZip (..)) where

import Purec.Base (NonEmpty (..), ST)
import Purec.Knot

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix IO where
  mfix = tieKnot

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Maybe where
  mfix f = let result = f (maybe (error "mfix Maybe: Nothing") id result) in result

instance MonadFix (Either e) where
  mfix f = let result = f (either (\_ -> error "mfix Either: Left") id result) in result

instance MonadFix ((->) r) where
  mfix f r = let a = f a r in a

instance MonadFix [] where
  mfix f = let result = f (head result) in if null result then [] else head result : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = let a :| _ = f a in a :| mfix (\b -> case f b of _ :| later -> later)

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
  mzip as bs = mzipWith (,) as bs
  mzipWith f as bs = fmap (uncurry f) (mzip as bs)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

instance MonadZip [] where
  mzipWith f as bs = zipWith f as bs
  munzip pairs = unzip pairs

instance MonadZip Maybe where
  mzipWith f a b = f <$> a <*> b

instance MonadZip NonEmpty where
  mzipWith f ~(a :| as) ~(b :| bs) = f a b :| zipWith f as bs
