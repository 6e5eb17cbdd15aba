-- Operations whose arguments the caller has checked. Here a wrong one gives a failure or some byte.
module Data.ByteString.Unsafe
  ( unsafeIndex, unsafeHead, unsafeLast, unsafeTail, unsafeInit, unsafeTake, unsafeDrop, unsafePackCString
  , unsafePackCStringLen, unsafeUseAsCString, unsafeUseAsCStringLen
  ) where

import Data.Word (Word8)
import Foreign.C.String (CString, CStringLen)
import Purec.ByteString (ByteString (..))
import qualified Purec.ByteString as Strict
import Purec.ByteString.Foreign
import qualified Purec.ByteString.Words as Words

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex (ByteString bytes start _) n = Words.at bytes (start + n)

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead part = unsafeIndex part 0
unsafeLast part = unsafeIndex part (Strict.length part - 1)

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = Strict.drop 1
unsafeInit = Strict.dropEnd 1

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = Strict.take
unsafeDrop = Strict.drop

unsafePackCString :: CString -> IO ByteString
unsafePackCString = packCString

unsafePackCStringLen :: CStringLen -> IO ByteString
unsafePackCStringLen = packCStringLen

unsafeUseAsCString :: ByteString -> (CString -> IO a) -> IO a
unsafeUseAsCString = useAsCString

unsafeUseAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
unsafeUseAsCStringLen = useAsCStringLen
