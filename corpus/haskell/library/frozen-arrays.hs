{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses #-}
import Control.Monad.ST
import Data.Array.Base
import Data.Array.IArray (Array)
import Data.Array.ST
import Data.Word
import qualified GHC.Arr as Arr
import Sampling

-- An array type of the program's own, which defines only what it must.
data Listed i e = Listed (i, i) [e]

instance IArray Listed Int where
  bounds (Listed limits _) = limits
  numElements (Listed _ list) = length list
  unsafeAt (Listed _ list) position = list !! position
  unsafeArray limits pairs = Listed limits [last (0 : [e | (at, e) <- pairs, at == position]) | position <- [0 .. rangeSize limits - 1]]

positional :: IArray a Int => a Int Int -> [(Int, Int)] -> String
positional table pairs = show $ map elems
  [ unsafeReplace table inside, unsafeAccum (-) table inside, unsafeAccumArray (-) 1 (bounds table) inside, amap negate table
  , table // [(at + 3, e) | (at, e) <- inside] ]
  where inside = [(at `mod` numElements table, e) | (at, e) <- pairs]

-- Each copy must be unchanged by the later writes.
copies :: (MArray a e (ST s), IArray b e) => (b Int e -> ST s (a Int e)) -> b Int e -> e -> ST s [b Int e]
copies thawed table e = do
  mutable <- thawed table
  first <- freeze mutable
  writeArray mutable 3 e
  second <- unsafeFreeze mutable
  return [table, first, second]

boxed :: IArray b e => b Int e -> ST s (STArray s Int e)
boxed = thaw

raw :: (IArray b e, MArray (STUArray s) e (ST s)) => b Int e -> ST s (STUArray s Int e)
raw = thaw

from :: IArray a e => e -> [e] -> a Int e
from first others = listArray (3, 3 + length others) (first : others)

main :: IO ()
main = do
  check "positions" $ \a list pairs ->
    positional (from a list :: Array Int Int) pairs ++ positional (from a list :: UArray Int Int) pairs ++ positional (from a list :: Listed Int Int) pairs
  check "freezing" $ \a list e ->
    show (runST (copies boxed (from a list) e) ++ runST (copies raw (from a list) e) :: [Array Int Word8])
      ++ show (runST (copies boxed (from a list) e) ++ runST (copies raw (from a list) e) :: [UArray Int Word8])
  check "flags" $ \a list e -> show (runST (copies raw (from a list) e) :: [UArray Int Bool])
  check "casts" $ \a list -> show $ runST $
    raw (amap ((/ 7) . fromIntegral) (from a list :: UArray Int Int) :: UArray Int Float) >>= castSTUArray >>= fmap (map (+ (0 :: Word32))) . getElems
  check "boxed" $ \a list -> show $ runST $ do
    mutable <- Arr.thawSTArray (from a list :: Array Int Int)
    Arr.unsafeReadSTArray mutable (length list) >>= Arr.writeSTArray mutable 3
    fmap (\table -> Arr.unsafeAccum (+) table [(0, a)]) (Arr.freezeSTArray mutable)
