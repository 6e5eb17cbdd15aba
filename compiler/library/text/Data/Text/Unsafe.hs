-- Operations on a text that the caller knows not to be empty. Here they check.
module Data.Text.Unsafe (unsafeHead, unsafeTail) where

import Purec.Text (Text)
import qualified Purec.Text as Text

unsafeHead :: Text -> Char
unsafeHead = Text.head

unsafeTail :: Text -> Text
unsafeTail = Text.tail
