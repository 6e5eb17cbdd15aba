{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}
-- Unsigned integers, with the constructors that hold them unboxed.
module GHC.Word (module Data.Word, Word (W#), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#)) where

import Data.Word
import Purec.Unlifted

pattern W8# :: Word# -> Word8
pattern W8# w <- (fromIntegral -> W# w) where W8# w = fromIntegral (W# w)

pattern W16# :: Word# -> Word16
pattern W16# w <- (fromIntegral -> W# w) where W16# w = fromIntegral (W# w)

pattern W32# :: Word# -> Word32
pattern W32# w <- (fromIntegral -> W# w) where W32# w = fromIntegral (W# w)

pattern W64# :: Word# -> Word64
pattern W64# w <- (fromIntegral -> W# w) where W64# w = fromIntegral (W# w)
