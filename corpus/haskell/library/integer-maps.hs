{-# LANGUAGE CPP #-}
import qualified Data.IntMap.Lazy as M
import qualified Data.IntMap.Merge.Lazy as Merge
import qualified Data.IntSet as S
import Data.List (sort, sortOn)
import Sampling

newtype Table = Table (M.IntMap Int)

#define MAP M.IntMap
#define VALID M.null
#include "MapChecks.inc"

newtype Keys = Keys S.IntSet

instance Sample Keys where
  sample = fmap (Keys . S.fromList . map key) sample

listed :: S.IntSet -> String
listed set = show set ++ show (set == S.fromList (S.toList set))

main :: IO ()
main = do
  common
  check "set lookups" $ \(Keys s) (Key k) ->
    show [S.lookupLT k s, S.lookupLE k s, S.lookupGT k s, S.lookupGE k s] ++ show (S.member k s, S.size s, S.splitMember k s, S.minView s, S.maxView s)
  check "set changes" $ \(Keys s) (Keys t) (Key k) -> concatMap listed
    [ S.insert k s, S.delete k s, S.union s t, s S.\\ t, S.intersection s t, S.filter even s, snd (S.partition even s), S.map (`div` 3) s
    , S.fromAscList (sort (S.elems s ++ S.elems t)), S.unions (S.splitRoot s) ]
      ++ show [S.disjoint s t, S.isSubsetOf s t, S.isProperSubsetOf s (s <> t)]
  check "set folds" $ \(Keys s) -> show [S.foldr (:) [] s, S.foldr' (:) [] s, S.foldl (flip (:)) [] s, S.foldl' (flip (:)) [] s]
