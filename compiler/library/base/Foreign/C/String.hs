-- C's strings: in UTF-8, as a byte for each character (`CAString`), and as wide characters (`CWString`).
module Foreign.C.String
  ( CString, CStringLen, peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen, charIsRepresentable
  , castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar, castCharToCSChar, castCSCharToChar
  , peekCAString, peekCAStringLen, newCAString, newCAStringLen, withCAString, withCAStringLen
  , CWString, CWStringLen, peekCWString, peekCWStringLen, newCWString, newCWStringLen, withCWString, withCWStringLen
  ) where

import Foreign.C.Types
import Foreign.Marshal.Array
import Foreign.Storable
import Purec.Base
import Purec.Pointer

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

type CWString = Ptr CWchar

type CWStringLen = (Ptr CWchar, Int)

isSurrogate :: Char -> Bool
isSurrogate c = '\xd800' <= c && c <= '\xdfff'

charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = return (c /= '\0' && not (isSurrogate c))

-- Both directions leave out what they cannot convert.
encoded :: String -> [CChar]
encoded text = [fromInteger (bytesAt bytes index) | index <- [0 .. bytesLength bytes - 1]]
  where !bytes = pack (filter (not . isSurrogate) text)

decoded :: [CChar] -> String
decoded [] = []
decoded units = case decodeAt (\index -> foldr (\unit _ -> ord (castCCharToChar unit)) (-1) (drop index units)) 0 of
  (c, size) -> [c | c < '\x80' || size > 1 && not (isSurrogate c)] ++ decoded (drop size units)

newCounted :: Storable a => [a] -> IO (Ptr a, Int)
newCounted units = fmap (\array -> (array, length units)) (newArray units)

withCounted :: Storable a => [a] -> ((Ptr a, Int) -> IO b) -> IO b
withCounted units use = withArrayLen units (\count array -> use (array, count))

peekCString, peekCAString :: CString -> IO String
peekCString string = fmap decoded (peekArray0 0 string)
peekCAString string = fmap (map castCCharToChar) (peekArray0 0 string)

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen (string, count) = fmap decoded (peekArray count string)
peekCAStringLen (string, count) = fmap (map castCCharToChar) (peekArray count string)

newCString, newCAString :: String -> IO CString
newCString text = newArray0 0 (encoded text)
newCAString text = newArray0 0 (map castCharToCChar text)

newCStringLen, newCAStringLen :: String -> IO CStringLen
newCStringLen text = newCounted (encoded text)
newCAStringLen text = newCounted (map castCharToCChar text)

withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString text use = withArray0 0 (encoded text) use
withCAString text use = withArray0 0 (map castCharToCChar text) use

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen text use = withCounted (encoded text) use
withCAStringLen text use = withCounted (map castCharToCChar text) use

widened :: String -> [CWchar]
widened text = map (fromIntegral . ord) text

peekCWString :: CWString -> IO String
peekCWString string = fmap (map (chr . fromIntegral)) (peekArray0 0 string)

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (string, count) = fmap (map (chr . fromIntegral)) (peekArray count string)

newCWString :: String -> IO CWString
newCWString text = newArray0 0 (widened text)

newCWStringLen :: String -> IO CWStringLen
newCWStringLen text = newCounted (widened text)

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString text use = withArray0 0 (widened text) use

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen text use = withCounted (widened text) use

castCharToCChar :: Char -> CChar
castCharToCChar c = fromIntegral (ord c)

castCharToCUChar :: Char -> CUChar
castCharToCUChar c = fromIntegral (ord c)

castCharToCSChar :: Char -> CSChar
castCharToCSChar c = fromIntegral (ord c)

castCCharToChar :: CChar -> Char
castCCharToChar unit = castCUCharToChar (fromIntegral unit)

castCUCharToChar :: CUChar -> Char
castCUCharToChar unit = unsafeChr (fromIntegral unit)

castCSCharToChar :: CSChar -> Char
castCSCharToChar unit = castCUCharToChar (fromIntegral unit)
