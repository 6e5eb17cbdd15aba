{-# LANGUAGE CPP, NoImplicitPrelude, RankNTypes, TypeFamilies #-}
-- Immutable vectors of lazy values.
#define EXTRAS Vector, MVector, catMaybes, sequence, sequence_
module Data.Vector
#include "Purec/Vector/Module.inc"
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus)
import Control.Monad.Zip (MonadZip (..))
import qualified Data.Foldable as Foldable
import qualified Data.Traversable as Traversable
import qualified Purec.IsList as List
import Purec.NFData
import Purec.Vector.Boxed

#define V Vector
#define M MVector
#define OK(a) ()
#define ELEMENT(a) ()
#define ALSO(a) ()
#define PAIR(a, b) ()
#include "Purec/Vector/Reading.inc"
#include "Purec/Vector/Building.inc"
#include "Purec/Vector/Instances.inc"

held :: Vector a -> Int -> (a -> b) -> b
held vector index use = case region (fetch vector index >>= \a -> return [a]) of a : _ -> use a

catMaybes :: Vector (Maybe a) -> Vector a
catMaybes = mapMaybe id

sequence :: Monad m => Vector (m a) -> m (Vector a)
sequence = mapM id

sequence_ :: Monad m => Vector (m a) -> m ()
sequence_ = mapM_ id

instance NFData a => NFData (Vector a) where rnf = foldl' (\_ -> rnf) ()
instance Functor Vector where fmap = map
instance Applicative Vector where { pure = singleton; fs <*> as = concatMap (`map` as) fs }
instance Monad Vector where vector >>= f = concatMap f vector
instance MonadFail Vector where fail _ = empty
instance Applicative.Alternative Vector where { empty = empty; (<|>) = (++) }
instance MonadPlus Vector
instance MonadZip Vector where mzipWith = zipWith

instance Foldable.Foldable Vector where
  { foldr = foldr; foldl = foldl; foldr' = foldr'; foldl' = foldl'; foldr1 = foldr1; foldl1 = foldl1; toList = toList
  ; length = length; null = null; elem = elem; maximum = maximum; minimum = minimum; sum = sum; product = product }

instance Traversable.Traversable Vector where
  traverse f vector = fmap (fromListN (length vector)) (traverse f (toList vector))
  mapM = mapM
