{-# LANGUAGE CPP #-}
import Data.Containers.ListUtils
import Data.List (sortOn)
import qualified Data.Map.Merge.Strict as Merge
import qualified Data.Map.Strict as M
import qualified Data.Set as S
import Sampling

newtype Table = Table (M.Map Int Int)

#define MAP M.Map Int
#define VALID M.valid
#include "MapChecks.inc"

main :: IO ()
main = do
  common
  check "positions" $ \(Table t) (Small n) k -> concatMap shown
    ([M.take n t, M.drop n t, M.takeWhileAntitone (< k) t, M.dropWhileAntitone (< k) t, M.fromDescList (M.toDescList t)]
      ++ concat [[M.deleteAt n t, M.updateAt (const halved) n t, uncurry M.singleton (M.elemAt n t)] | n >= 0, n < M.size t])
      ++ show (M.lookupIndex k t)
  check "nubs" $ \list -> show [nubOrd list, nubOrdOn abs list, nubInt list]
