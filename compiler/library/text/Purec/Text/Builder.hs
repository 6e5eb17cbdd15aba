{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Builders of text, which are builders of its bytes.
module Purec.Text.Builder (Builder (..), toLazyText, toLazyTextWith, singleton, fromText, fromLazyText, fromString, flush) where

import qualified Data.String as String
import qualified Purec.Builder as Bytes
import Purec.ByteString (ByteString (..))
import Purec.Text (Text (..), put, utf8Of)
import qualified Purec.Text.Lazy as Lazy

newtype Builder = Builder Bytes.Builder deriving (Semigroup, Monoid)

instance String.IsString Builder where
  fromString = fromString

instance Show Builder where
  show builder = show (toLazyText builder)

instance Eq Builder where
  a == b = toLazyText a == toLazyText b

instance Ord Builder where
  compare a b = compare (toLazyText a) (toLazyText b)

toLazyText :: Builder -> Lazy.Text
toLazyText builder = toLazyTextWith 120 builder

toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith size (Builder builder) =
  Lazy.fromChunks [Text bytes start end | ByteString bytes start end <- Bytes.chunksOf (max 1 size) (min 16384 . (* 4)) builder]

singleton :: Char -> Builder
singleton c = Builder (Bytes.bounded 4 (\buffer used -> put buffer used c))

fromString :: String -> Builder
fromString text = Builder (Bytes.listOf 4 (\c buffer used -> put buffer used c) text)

fromText :: Text -> Builder
fromText text = Builder (Bytes.thresholded 4096 (utf8Of text))

fromLazyText :: Lazy.Text -> Builder
fromLazyText text = foldMap fromText (Lazy.toChunks text)

flush :: Builder
flush = Builder Bytes.flush
