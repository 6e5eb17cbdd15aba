-- Strings, and types that a string literal can have.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Purec.Base (IsString (..))
