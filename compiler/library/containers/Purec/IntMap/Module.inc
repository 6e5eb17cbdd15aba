-- Data.IntMap.Lazy and Data.IntMap.Strict, from their export lists on.
  ( IntMap, Key,
#include "Purec/Map/Exports.inc"
  ) where

import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Purec.Accumulate
import qualified Purec.Base as Base
import Purec.IntMap
import qualified Purec.IntSet as IntSet
import Purec.Patricia

#include "Purec/IntMap/Macros.inc"
#include "Purec/Map/Storing.inc"

singleton :: Key -> a -> IntMap a
singleton k STORED(a) = Tip k a

fromSet :: (Key -> a) -> IntSet.IntSet -> IntMap a
fromSet f set = fromDistinctAscList [(k, f k) | k <- IntSet.toList set]

fromList :: [(Key, a)] -> IntMap a
fromList entries = Base.foldl' (\done (k, a) -> insert k a done) Nil entries

insert :: Key -> a -> IntMap a -> IntMap a
insert k STORED(a) table = place k a table

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f !new b table = case table of
  Branch middle left right
    | not (covers middle new) -> link new (singleton new b) middle table
    | new < middle -> Branch middle (insertWith f new b left) right
    | otherwise -> Branch middle left (insertWith f new b right)
  Tip k a -> if k == new then singleton k (f b a) else link new (singleton new b) k table
  Nil -> singleton new b

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f !wanted table = case table of
  Branch middle left right
    | wanted < middle -> Branch middle (adjustWithKey f wanted left) right
    | otherwise -> Branch middle left (adjustWithKey f wanted right)
  Tip k a | k == wanted -> singleton k (f k a)
  _ -> table

-- Unlike Map's, this gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f k table = let { !old = lookup k table; !new = updateWithKey f k table } in (old, new)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f k table = revise (\entry -> stored (f entry)) k table

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f first second = mergeWithKey (\k a b -> Just (f k a b)) id id first second

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (Branch middle left right) = Branch middle (mapWithKey f left) (mapWithKey f right)
mapWithKey f (Tip k a) = singleton k (f k a)
mapWithKey _ Nil = Nil

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f rename table = fromListWith f [(rename k, a) | (k, a) <- toList table]
