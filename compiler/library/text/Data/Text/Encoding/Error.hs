-- What to do about bytes that are no text.
module Data.Text.Encoding.Error
  ( UnicodeException (..), OnError, OnDecodeError, OnEncodeError, strictDecode, strictEncode, lenientDecode, ignore, replace
  ) where

import Data.Word (Word8)
import Numeric (showHex)
import Purec.Exception
import Purec.NFData

-- Takes a description and the input at fault, and gives what is to stand for it.
type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

type OnEncodeError = OnError Char Word8

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char) deriving Eq

instance Show UnicodeException where
  show (DecodeError reason byte) = "Cannot decode " ++ maybe "input" (quoted "byte" . fromEnum) byte ++ ": " ++ reason
  show (EncodeError reason c) = "Cannot encode " ++ maybe "input" (quoted "character" . fromEnum) c ++ ": " ++ reason

quoted :: String -> Int -> String
quoted what number = what ++ " '\\x" ++ showHex number "'"

instance Exception UnicodeException

instance NFData UnicodeException where
  rnf (DecodeError reason byte) = foldr seq () reason `seq` foldr seq () byte
  rnf (EncodeError reason c) = foldr seq () reason `seq` foldr seq () c

strictDecode, lenientDecode :: OnDecodeError
strictDecode reason byte = throw (DecodeError reason byte)
lenientDecode = replace '\xfffd'

strictEncode :: OnEncodeError
strictEncode reason c = throw (EncodeError reason c)

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
