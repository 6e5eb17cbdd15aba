-- Floating-point numbers as text.
module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Numeric (showEFloat, showFFloat)
import Purec.Text.Builder

data FPFormat = Exponent | Fixed | Generic deriving (Enum, Read, Show)

realFloat :: RealFloat a => a -> Builder
realFloat a = formatRealFloat Generic Nothing a

formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format digits a = case format of
  Exponent -> fromString (showEFloat (fmap (max 1) digits) a "")
  Fixed -> fromString (showFFloat digits a "")
  Generic -> formatRealFloat (if a == 0 || 0.1 <= abs a && abs a < 1e7 then Fixed else Exponent) digits a
