-- What instances of Show are written with.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showSpace, showCommaSpace, showList__, showLitChar, showLitString
  , appPrec, appPrec1, intToDigit
  ) where

import Data.Char (intToDigit, showLitChar)
import Text.Show (showListWith)

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showLitString :: String -> ShowS
showLitString text rest = foldr (\c -> if c == '"' then showString "\\\"" else showLitChar c) rest text

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
