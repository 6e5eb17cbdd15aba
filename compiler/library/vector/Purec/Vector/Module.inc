-- A module of immutable vectors, from its export list on.
  ( EXTRAS, length, null, (!), (!?), head, last, unsafeIndex, unsafeHead, unsafeLast, indexM, headM, lastM, unsafeIndexM
  , slice, init, tail, take, drop, splitAt, uncons, unsnoc, unsafeSlice, unsafeInit, unsafeTail, unsafeTake, unsafeDrop
  , empty, singleton, replicate, generate, iterateN, replicateM, generateM, iterateNM, create, createT
  , unfoldr, unfoldrN, unfoldrExactN, unfoldrM, unfoldrNM, unfoldrExactNM, constructN, constructrN
  , enumFromN, enumFromStepN, enumFromTo, enumFromThenTo, cons, snoc, (++), concat, force
  , (//), update, update_, unsafeUpd, unsafeUpdate, unsafeUpdate_, accum, accumulate, accumulate_, unsafeAccum
  , unsafeAccumulate, unsafeAccumulate_, reverse, backpermute, unsafeBackpermute, modify
  , indexed, map, imap, concatMap, mapM, imapM, mapM_, imapM_, forM, forM_, iforM, iforM_
  , zipWith, zipWith3, zipWith4, izipWith, izipWith3, izipWith4, zip, zip3, zip4, zipWithM, izipWithM, zipWithM_, izipWithM_
  , unzip, unzip3, filter, ifilter, filterM, uniq, mapMaybe, imapMaybe, mapMaybeM, imapMaybeM, takeWhile, dropWhile
  , partition, unstablePartition, partitionWith, span, break, groupBy, group
  , elem, notElem, find, findIndex, findIndices, elemIndex, elemIndices
  , foldl, foldl1, foldl', foldl1', foldr, foldr1, foldr', foldr1', ifoldl, ifoldl', ifoldr, ifoldr', foldMap, foldMap'
  , all, any, and, or, sum, product, maximum, maximumBy, minimum, minimumBy, minIndex, minIndexBy, maxIndex, maxIndexBy
  , foldM, ifoldM, foldM', ifoldM', fold1M, fold1M', foldM_, ifoldM_, foldM'_, ifoldM'_
  , prescanl, prescanl', postscanl, postscanl', scanl, scanl', scanl1, scanl1', iscanl, iscanl'
  , prescanr, prescanr', postscanr, postscanr', scanr, scanr', scanr1, scanr1', iscanr, iscanr'
  , eqBy, cmpBy, toList, fromList, fromListN, convert, freeze, thaw, copy, unsafeFreeze, unsafeThaw, unsafeCopy
  ) where

import Data.Either (partitionEithers)
import qualified Data.List as L
import Purec.Base (RealWorld, ST)
import Purec.Cells (region)
import Purec.Plain
import Purec.PrimMonad
import Purec.Vector.Classes hiding (MVector, Vector)
import qualified Purec.Vector.Classes as G
