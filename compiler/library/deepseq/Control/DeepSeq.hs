-- Evaluating all of a value.
module Control.DeepSeq (NFData (..), deepseq, force, ($!!), rwhnf) where

import Data.Complex (Complex (..))
import Purec.Base
import qualified Purec.Map as Map
import qualified Purec.Set as Set

infixr 0 $!!, `deepseq`

class NFData a where
  rnf :: a -> ()

deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b

force :: NFData a => a -> a
force a = a `deepseq` a

($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = a `deepseq` f a

rwhnf :: a -> ()
rwhnf a = a `seq` ()

instance NFData () where rnf a = rwhnf a
instance NFData Bool where rnf a = rwhnf a
instance NFData Ordering where rnf a = rwhnf a
instance NFData Char where rnf a = rwhnf a
instance NFData Int where rnf a = rwhnf a
instance NFData Word where rnf a = rwhnf a
instance NFData Integer where rnf a = rwhnf a
instance NFData Float where rnf a = rwhnf a
instance NFData Double where rnf a = rwhnf a
instance NFData (a -> b) where rnf a = rwhnf a

instance NFData a => NFData [a] where rnf list = foldr deepseq () list
instance NFData a => NFData (Maybe a) where rnf option = maybe () rnf option
instance NFData a => NFData (Ratio a) where rnf (n :% d) = n `deepseq` rnf d
instance NFData a => NFData (Complex a) where rnf (re :+ im) = re `deepseq` rnf im
instance NFData a => NFData (Set.Set a) where rnf set = rnf (Set.toList set)
instance (NFData k, NFData a) => NFData (Map.Map k a) where rnf table = rnf (Map.toList table)
instance (NFData a, NFData b) => NFData (Either a b) where rnf choice = either rnf rnf choice
instance (NFData a, NFData b) => NFData (a, b) where rnf (a, b) = a `deepseq` rnf b
instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf (a, b, c) = a `deepseq` rnf (b, c)
instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf (a, b, c, d) = a `deepseq` rnf (b, c, d)
