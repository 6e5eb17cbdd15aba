-- The encoding that new handles get.
module GHC.IO.Encoding
  ( TextEncoding, textEncodingName, mkTextEncoding, getLocaleEncoding, setLocaleEncoding, initLocaleEncoding
  , getFileSystemEncoding, getForeignEncoding
  , latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, char8
  ) where

import Purec.Encoding
import System.IO

textEncodingName :: TextEncoding -> String
textEncodingName = show

initLocaleEncoding :: TextEncoding
initLocaleEncoding = localeEncoding

getFileSystemEncoding, getForeignEncoding :: IO TextEncoding
getFileSystemEncoding = mkTextEncoding "UTF-8//ROUNDTRIP"
getForeignEncoding = mkTextEncoding "UTF-8//IGNORE"
