-- The classes and cases of characters.
module GHC.Unicode (module Exported) where

import Data.Char as Exported hiding (Char, chr, digitToInt, intToDigit, isLetter, isMark, isNumber, isSeparator, lexLitChar, ord, readLitChar, showLitChar)
