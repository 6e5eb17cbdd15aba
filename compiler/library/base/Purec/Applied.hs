-- Showing and reading a constructor, or a function such as `fromList`, that is applied to one argument.
module Purec.Applied (showsApplied, readsApplied) where

import Purec.Base (expectLexeme)

showsApplied :: Show a => String -> Int -> a -> ShowS
showsApplied name precedence a = showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 a)

readsApplied :: Read a => String -> (a -> b) -> Int -> ReadS b
readsApplied name build precedence = readParen (precedence > 10) $ \text ->
  [(build a, rest) | after <- expectLexeme name text, (a, rest) <- readsPrec 11 after]
