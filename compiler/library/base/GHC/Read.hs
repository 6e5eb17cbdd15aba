-- What instances of Read are written with.
module GHC.Read
  ( Read (..), ReadS, lex, lexLitChar, readLitChar, lexDigits, lexP, expectP, paren, parens, list, choose
  , readListDefault, readListPrecDefault, readParen, readField, readSymField
  ) where

import Data.Char (lexLitChar, readLitChar)
import Numeric (lexDigits)
import Purec.Base (readListWith)
import Text.Read

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= \found -> if found == wanted then return () else pfail

paren :: ReadPrec a -> ReadPrec a
paren parser = expectP (Punc "(") *> reset parser <* expectP (Punc ")")

list :: ReadPrec a -> ReadPrec [a]
list element = readS_to_Prec (\_ -> readListWith (readPrec_to_S element minPrec))

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose named = lexP >>= \found -> choice [parser | (name, parser) <- named, found == Ident name || found == Symbol name]

readField, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name value = expectP (Ident name) >> expectP (Punc "=") >> value
readSymField name value = paren (expectP (Symbol name)) >> expectP (Punc "=") >> value
