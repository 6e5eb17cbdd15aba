{-# LANGUAGE CPP, MagicHash, PatternSynonyms, RankNTypes, UnboxedTuples, ViewPatterns #-}
-- GHC's operations that pass a state along. Each is a pure function that runs its action once the state that it is
-- given has been evaluated, and whose own state the optimiser knows nothing of. So they run in the order of their states.
module Purec.Threaded (module Purec.Threaded, IO (IO), ST (ST)) where

import Purec.Base (Addr#, Bytes, Char#, Double#, Int#, RealWorld, ST, Word#, intOr, intShiftLeft, intShiftRight, performInRegion)
import Purec.Cells
import Purec.Packed
import Purec.Unlifted

type role State# nominal
data State# s = State

foreign import primitive "Evaluate" passedOn :: a -> IO a
foreign import primitive "Cast" asIO :: ST s a -> IO a
foreign import primitive "Cast" asST :: IO a -> ST s a
foreign import primitive "Cast" byteArrayContents# :: ByteArray# -> Addr#

threaded :: IO a -> State# s -> (# State# s, a #)
threaded action state = performInRegion (passedOn state >>= \old -> action >>= \a -> passedOn old >>= \new -> return (# new, a #))

unthreaded :: (State# s -> (# State# s, a #)) -> IO a
unthreaded step = passedOn State >>= passedOn . step >>= \(# state, a #) -> passedOn state >> return a

giving :: ST s a -> State# s -> (# State# s, a #)
giving action = threaded (asIO action)

doing :: ST s () -> State# s -> State# s
doing action state = case giving action state of (# new, _ #) -> new

pattern IO :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO a
pattern IO step <- (threaded -> step) where IO step = unthreaded step

type STRep s a = State# s -> (# State# s, a #)

pattern ST :: STRep s a -> ST s a
pattern ST step <- (giving -> step) where ST step = asST (unthreaded step)

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO = threaded

realWorld# :: State# RealWorld
realWorld# = State

runRW# :: (State# RealWorld -> a) -> a
runRW# use = performInRegion (passedOn State >>= passedOn . use)

seq# :: a -> State# s -> (# State# s, a #)
seq# a = threaded (passedOn a)

touch# :: a -> State# RealWorld -> State# RealWorld
touch# a = doing (asST (passedOn [a] >> return ()))

-- Variables and arrays of lazy values

type role MutVar# nominal representational
newtype MutVar# s a = MutVar# (Cells s a)

newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
newMutVar# a = giving (fmap MutVar# (newCells 1 a))

readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
readMutVar# (MutVar# cell) = giving (readCell cell 0)

writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
writeMutVar# (MutVar# cell) a = doing (writeCell cell 0 a)

copying :: (Int -> ST s a) -> Int# -> (Int -> a -> ST s ()) -> Int# -> Int# -> ST s ()
copying get from set to count = mapM get [I# from .. I# from + I# count - 1] >>= sequence_ . zipWith set [I# to ..]

cloned :: (Int -> ST s a) -> Int# -> Int# -> ST s (Cells s a)
cloned get from count = newCells (I# count) (errorWithoutStackTrace "no element") >>= \new -> new <$ copying get from (writeCell new) 0# count

#define ARRAYS(A, M, NEW, READ, WRITE, INDEX, SIZE, SIZE_M, FREEZE_IN, FREEZE, THAW_IN, THAW, CLONE_M, COPY, COPY_M) \
  data A a = A Int# !(FrozenCells a); \
  data M s a = M Int# !(Cells s a); \
  NEW :: Int# -> a -> State# s -> (# State# s, M s a #); NEW size a = giving (fmap (M size) (newCells (I# size) a)); \
  READ :: M s a -> Int# -> State# s -> (# State# s, a #); READ (M _ cells) index = giving (readCell cells (I# index)); \
  WRITE :: M s a -> Int# -> a -> State# s -> State# s; WRITE (M _ cells) index a = doing (writeCell cells (I# index) a); \
  INDEX :: A a -> Int# -> (# a #); INDEX (A _ cells) index = region (peekCell cells (I# index) >>= \a -> return (# a #)); \
  SIZE :: A a -> Int#; SIZE (A size _) = size; \
  SIZE_M :: M s a -> Int#; SIZE_M (M size _) = size; \
  FREEZE_IN :: M s a -> State# s -> (# State# s, A a #); FREEZE_IN (M size cells) = giving (fmap (A size) (freezeCells cells)); \
  FREEZE :: M s a -> Int# -> Int# -> State# s -> (# State# s, A a #); \
  FREEZE (M _ cells) from count = giving (fmap (A count) (cloned (readCell cells) from count >>= freezeCells)); \
  THAW_IN :: A a -> State# s -> (# State# s, M s a #); THAW_IN array = THAW array 0# (SIZE array); \
  THAW :: A a -> Int# -> Int# -> State# s -> (# State# s, M s a #); \
  THAW (A _ cells) from count = giving (fmap (M count) (cloned (peekCell cells) from count)); \
  CLONE_M :: M s a -> Int# -> Int# -> State# s -> (# State# s, M s a #); \
  CLONE_M (M _ cells) from count = giving (fmap (M count) (cloned (readCell cells) from count)); \
  COPY :: A a -> Int# -> M s a -> Int# -> Int# -> State# s -> State# s; \
  COPY (A _ source) from (M _ cells) to count = doing (copying (peekCell source) from (writeCell cells) to count); \
  COPY_M :: M s a -> Int# -> M s a -> Int# -> Int# -> State# s -> State# s; \
  COPY_M (M _ source) from (M _ cells) to count = doing (copying (readCell source) from (writeCell cells) to count)

ARRAYS(Array#, MutableArray#, newArray#, readArray#, writeArray#, indexArray#, sizeofArray#, sizeofMutableArray#,
  unsafeFreezeArray#, freezeArray#, unsafeThawArray#, thawArray#, cloneMutableArray#, copyArray#, copyMutableArray#)
ARRAYS(SmallArray#, SmallMutableArray#, newSmallArray#, readSmallArray#, writeSmallArray#, indexSmallArray#, sizeofSmallArray#,
  sizeofSmallMutableArray#, unsafeFreezeSmallArray#, freezeSmallArray#, unsafeThawSmallArray#, thawSmallArray#,
  cloneSmallMutableArray#, copySmallArray#, copySmallMutableArray#)

-- Arrays of bytes. None is pinned, and freezing one copies it.

newtype ByteArray# = ByteArray# Bytes

data MutableByteArray# s = MutableByteArray# Int# !(Words s)

newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
newByteArray# size = giving (fmap (MutableByteArray# size) (newBuffer (I# size)))

unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
unsafeFreezeByteArray# (MutableByteArray# size buffer) = giving (fmap ByteArray# (bytesIn buffer 0 (I# size)))

sizeofByteArray#, isByteArrayPinned# :: ByteArray# -> Int#
sizeofByteArray# (ByteArray# bytes) = case sizeOfBytes bytes of I# size -> size
isByteArrayPinned# _ = 0#

sizeofMutableByteArray# :: MutableByteArray# s -> Int#
sizeofMutableByteArray# (MutableByteArray# size _) = size

copyByteArray# :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyByteArray# (ByteArray# bytes) from (MutableByteArray# _ buffer) to count = doing (copyInto buffer (I# to) bytes (I# from) (I# count))

-- Each takes the size of an element, and its index.
indexed :: Int -> ByteArray# -> Int -> Int
indexed size (ByteArray# bytes) index = foldr (\place high -> high `intShiftLeft` 8 `intOr` byteAt bytes (size * index + place)) 0 [0 .. size - 1]

loaded :: Int -> MutableByteArray# s -> Int -> ST s Int
loaded size (MutableByteArray# _ buffer) index = fmap (`intShiftRight` (8 * size * index)) (readWord buffer ((size * index) `intShiftRight` 3))

stored :: Int -> MutableByteArray# s -> Int -> Int -> ST s ()
stored 8 (MutableByteArray# _ buffer) index bits = writeWord buffer index bits
stored size (MutableByteArray# _ buffer) index bits = mapM_ (\place -> writeByte buffer (size * index + place) (bits `intShiftRight` (8 * place))) [0 .. size - 1]

-- NARROW makes an element of the low bits of an `Int#`, and WIDEN undoes that.
#define ELEMENTS(T, SIZE, INDEX, READ, WRITE, NARROW, WIDEN) \
  INDEX :: ByteArray# -> Int# -> T; INDEX array index = case indexed SIZE array (I# index) of { I# bits -> NARROW bits }; \
  READ :: MutableByteArray# s -> Int# -> State# s -> (# State# s, T #); READ array index = giving (loaded SIZE array (I# index) >>= \(I# bits) -> return $! NARROW bits); \
  WRITE :: MutableByteArray# s -> Int# -> T -> State# s -> State# s; WRITE array index a = doing (stored SIZE array (I# index) (I# (WIDEN a)))

ELEMENTS(Int#, 1, indexInt8Array#, readInt8Array#, writeInt8Array#, narrow8Int#, id)
ELEMENTS(Int#, 2, indexInt16Array#, readInt16Array#, writeInt16Array#, narrow16Int#, id)
ELEMENTS(Int#, 4, indexInt32Array#, readInt32Array#, writeInt32Array#, narrow32Int#, id)
ELEMENTS(Int#, 8, indexInt64Array#, readInt64Array#, writeInt64Array#, id, id)
ELEMENTS(Int#, 8, indexIntArray#, readIntArray#, writeIntArray#, id, id)
ELEMENTS(Word#, 1, indexWord8Array#, readWord8Array#, writeWord8Array#, (narrow8Word# . int2Word#), word2Int#)
ELEMENTS(Word#, 2, indexWord16Array#, readWord16Array#, writeWord16Array#, (narrow16Word# . int2Word#), word2Int#)
ELEMENTS(Word#, 4, indexWord32Array#, readWord32Array#, writeWord32Array#, (narrow32Word# . int2Word#), word2Int#)
ELEMENTS(Word#, 8, indexWord64Array#, readWord64Array#, writeWord64Array#, int2Word#, word2Int#)
ELEMENTS(Word#, 8, indexWordArray#, readWordArray#, writeWordArray#, int2Word#, word2Int#)
ELEMENTS(Char#, 1, indexCharArray#, readCharArray#, writeCharArray#, (chr# . andI# 255#), ord#)
ELEMENTS(Double#, 8, indexDoubleArray#, readDoubleArray#, writeDoubleArray#, doubleOfBits, bitsOfDouble)

foreign import primitive "BitsToFloat" doubleOfBits :: Int# -> Double#
foreign import primitive "FloatToBits" bitsOfDouble :: Double# -> Int#
