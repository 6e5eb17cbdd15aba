-- Joining many small texts in constant time each.
module Data.Text.Lazy.Builder
  ( Builder, flush, fromLazyText, fromString, fromText, singleton, toLazyText, toLazyTextWith
  ) where

import Purec.Text.Builder
