{-# LANGUAGE CPP #-}
-- Evaluating all of a value.
module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2) where

import Control.Applicative (Const (..), ZipList (..))
import Data.Complex (Complex)
import Data.Fixed (Fixed)
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.IORef (IORef)
import Data.Int
import Data.Monoid
import Data.Ord (Down)
import Data.STRef (STRef)
import qualified Data.Semigroup as Semigroup
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word
import Numeric.Natural
import Purec.Base (NonEmpty, Ratio (..))
import Purec.NFData
import System.Exit (ExitCode (..))

infixr 0 $!!, `deepseq`
infixl 4 <$!!>

deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b

force :: NFData a => a -> a
force a = a `deepseq` a

($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = a `deepseq` f a

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \a -> return $!! f a

rwhnf :: a -> ()
rwhnf a = a `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 a = liftRnf rnf a

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 a = liftRnf2 rnf rnf a

#define FLAT(T) instance NFData (T) where rnf a = rwhnf a
FLAT(())
FLAT(Bool)
FLAT(Ordering)
FLAT(Char)
FLAT(Int)
FLAT(Int8)
FLAT(Int16)
FLAT(Int32)
FLAT(Int64)
FLAT(Word)
FLAT(Word8)
FLAT(Word16)
FLAT(Word32)
FLAT(Word64)
FLAT(Integer)
FLAT(Natural)
FLAT(Float)
FLAT(Double)
FLAT(Fixed a)
FLAT(Void)
FLAT(All)
FLAT(Any)
FLAT(IORef a)
FLAT(STRef s a)
FLAT(a -> b)

-- A type whose fold reaches all that it holds.
#define FOLDED(T) instance NFData1 T where { liftRnf each t = foldr (seq . each) () t }; instance NFData a => NFData (T a) where { rnf t = foldr deepseq () t }
FOLDED([])
FOLDED(Maybe)
FOLDED(NonEmpty)
FOLDED(ZipList)
FOLDED(Complex)
FOLDED(Identity)
FOLDED(Down)
FOLDED(Dual)
FOLDED(Sum)
FOLDED(Product)
FOLDED(First)
FOLDED(Last)
FOLDED(Semigroup.Min)
FOLDED(Semigroup.Max)
FOLDED(Semigroup.First)
FOLDED(Semigroup.Last)
FOLDED(Semigroup.Option)

instance NFData Version where rnf (Version branch tags) = branch `deepseq` rnf tags

instance NFData ExitCode where
  rnf (ExitFailure status) = rnf status
  rnf ExitSuccess = ()

instance NFData a => NFData (Ratio a) where rnf (n :% d) = n `deepseq` rnf d
instance NFData m => NFData (Semigroup.WrappedMonoid m) where rnf (Semigroup.WrapMonoid m) = rnf m

instance NFData2 Either where liftRnf2 left right choice = either left right choice
instance NFData2 (,) where liftRnf2 first second (a, b) = first a `seq` second b
instance NFData2 Const where liftRnf2 first _ (Const a) = first a
instance NFData2 Semigroup.Arg where liftRnf2 first second (Semigroup.Arg a b) = first a `seq` second b

instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where liftRnf each (Compose a) = liftRnf (liftRnf each) a
instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where liftRnf each (Functor.Pair a b) = liftRnf each a `seq` liftRnf each b
instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf each (Functor.InL a) = liftRnf each a
  liftRnf each (Functor.InR a) = liftRnf each a

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where rnf a = rnf1 a
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where rnf a = rnf1 a
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where rnf a = rnf1 a

instance NFData a => NFData (Const a b) where rnf (Const a) = rnf a
instance (NFData a, NFData b) => NFData (Semigroup.Arg a b) where rnf a = rnf2 a
instance (NFData a, NFData b) => NFData (Either a b) where rnf choice = either rnf rnf choice
instance (NFData a, NFData b) => NFData (a, b) where rnf (a, b) = a `deepseq` rnf b
instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf (a, b, c) = a `deepseq` rnf (b, c)
instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf (a, b, c, d) = a `deepseq` rnf (b, c, d)
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = a `deepseq` rnf (b, c, d, e)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = a `deepseq` rnf (b, c, d, e, f)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = a `deepseq` rnf (b, c, d, e, f, g)
