-- The combinators of Text.PrettyPrint, and a few more.
module Text.PrettyPrint.HughesPJ
  (module Text.PrettyPrint, maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes, txtPrinter, reduceDoc) where

import Text.PrettyPrint

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens wanted = if wanted then parens else id
maybeBrackets wanted = if wanted then brackets else id
maybeBraces wanted = if wanted then braces else id
maybeQuotes wanted = if wanted then quotes else id
maybeDoubleQuotes wanted = if wanted then doubleQuotes else id

txtPrinter :: TextDetails -> String -> String
txtPrinter (Chr c) rest = c : rest
txtPrinter (Str string) rest = string ++ rest
txtPrinter (PStr string) rest = string ++ rest

-- A document has no other form here.
reduceDoc :: Doc -> Doc
reduceDoc = id
