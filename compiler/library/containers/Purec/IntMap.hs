{-# LANGUAGE CPP #-}
-- The operations of IntMap that make no new values, beyond those of its tree.
module Purec.IntMap where

import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Data.Functor.Classes
import Purec.Applied
import qualified Purec.Base as Base
import Purec.IntSet (IntSet)
import qualified Purec.IntSet as IntSet
import Purec.NFData
import Purec.Patricia

#include "Purec/IntMap/Macros.inc"
#include "Purec/Map/Reading.inc"

size :: IntMap a -> Int
size table = foldl' (\count _ -> count + 1) 0 table

member :: Key -> IntMap a -> Bool
member !wanted (Branch middle left right) = member wanted (if wanted < middle then left else right)
member wanted (Tip k _) = k == wanted
member _ Nil = False

(!) :: IntMap a -> Key -> a
table ! k = maybe (absent k) id (lookup k table)

absent :: Key -> a
absent k = error ("IntMap.!: key " ++ show k ++ " is not an element of the map")

placeAll :: [(Key, a)] -> IntMap a
placeAll entries = Base.foldl' (\done (k, a) -> place k a done) Nil entries

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin table = reviseMin (\_ _ -> Nothing) table
deleteMax table = reviseMax (\_ _ -> Nothing) table

union :: IntMap a -> IntMap a -> IntMap a
union first second = combine (\_ a _ -> Just a) id id first second

compose :: IntMap c -> IntMap Key -> IntMap c
compose second first = sift (\_ k -> lookup k second) first

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys table set = select True table set
withoutKeys table set = select False table set

-- The entries whose keys are in a set, or those whose keys are not.
select :: Bool -> IntMap a -> IntSet -> IntMap a
select wanted table set = case table of
  Branch middle left right
    | IntSet.null near -> if wanted then Nil else table
    | otherwise -> branch middle (select wanted left near) (select wanted right near)
    where near = IntSet.around (lowest middle) (highest middle) set
  Tip k _ | IntSet.member k set == wanted -> table
  _ -> Nil

separate :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
separate f (Branch middle left right) = case (separate f left, separate f right) of
  ((leftB, leftC), (rightB, rightC)) -> let { !bs = branch middle leftB rightB; !cs = branch middle leftC rightC } in (bs, cs)
separate f (Tip k a) = either (\b -> (Tip k b, Nil)) (\c -> (Nil, Tip k c)) (f k a)
separate _ Nil = (Nil, Nil)

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone holds table = case table of
  Branch middle left right
    | holds middle -> case spanAntitone holds right of (below, above) -> (branch middle left below, above)
    | otherwise -> case spanAntitone holds left of (below, above) -> (below, branch middle above right)
  Tip k _ | holds k -> (table, Nil)
  _ -> (Nil, table)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (Branch _ left right) = [left, right]
splitRoot table = [table | not (null table)]

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f table = foldlWithKey' (\done k a -> place (f k) a done) Nil table
mapKeysMonotonic f table = fromSorted [(f k, a) | (k, a) <- toList table]

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (Branch _ left right) = foldMapWithKey f left <> foldMapWithKey f right
foldMapWithKey f (Tip k a) = f k a
foldMapWithKey _ Nil = mempty

keysSet :: IntMap a -> IntSet
keysSet table = IntSet.fromAscList (keys table)
