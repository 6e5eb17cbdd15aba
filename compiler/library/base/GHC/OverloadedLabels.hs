{-# LANGUAGE AllowAmbiguousTypes #-}
-- What `#label` means.
module GHC.OverloadedLabels (IsLabel (..)) where

import Purec.Base (Symbol)

class IsLabel (label :: Symbol) a where
  fromLabel :: a
