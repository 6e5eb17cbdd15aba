{-# LANGUAGE MagicHash #-}
-- The part of Purec.Threaded that GHC.Exts has.
module Purec.Stateful
  ( State#, MutVar#, Array#, MutableArray#, SmallArray#, SmallMutableArray#, ByteArray#, MutableByteArray#
  , byteArrayContents#, cloneMutableArray#, cloneSmallMutableArray#, copyArray#, copyByteArray#, copyMutableArray#
  , copySmallArray#, copySmallMutableArray#, freezeArray#, freezeSmallArray#, indexArray#, indexCharArray#
  , indexDoubleArray#, indexInt16Array#, indexInt32Array#, indexInt64Array#, indexInt8Array#, indexIntArray#
  , indexSmallArray#, indexWord16Array#, indexWord32Array#, indexWord64Array#, indexWord8Array#, indexWordArray#
  , isByteArrayPinned#, newArray#, newByteArray#, newMutVar#, newSmallArray#, readArray#, readCharArray#
  , readDoubleArray#, readInt16Array#, readInt32Array#, readInt64Array#, readInt8Array#, readIntArray#, readMutVar#
  , readSmallArray#, readWord16Array#, readWord32Array#, readWord64Array#, readWord8Array#, readWordArray#, realWorld#
  , runRW#, seq#, sizeofArray#, sizeofByteArray#, sizeofMutableArray#, sizeofMutableByteArray#, sizeofSmallArray#
  , sizeofSmallMutableArray#, thawArray#, thawSmallArray#, touch#, unsafeFreezeArray#, unsafeFreezeByteArray#
  , unsafeFreezeSmallArray#, unsafeThawArray#, unsafeThawSmallArray#, writeArray#, writeCharArray#, writeDoubleArray#
  , writeInt16Array#, writeInt32Array#, writeInt64Array#, writeInt8Array#, writeIntArray#, writeMutVar#
  , writeSmallArray#, writeWord16Array#, writeWord32Array#, writeWord64Array#, writeWord8Array#, writeWordArray#
  ) where

import Purec.Threaded
