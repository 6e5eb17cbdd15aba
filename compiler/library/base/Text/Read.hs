-- Values from text, and the parsers that instances of Read may be written with.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice, parens
  , lift, readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec, readListDefault, readListPrecDefault, Lexeme (..), lexP
  ) where

import Purec.Base hiding (IOErrorType (..))
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

infixr 5 +++, <++

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

type Prec = Int

readPrec_to_S :: ReadPrec a -> Prec -> ReadS a
readPrec_to_S (ReadPrec parse) = parse

readS_to_Prec :: (Prec -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec parse

lift :: ReadP a -> ReadPrec a
lift parser = readP_to_Prec (const parser)

readP_to_Prec :: (Prec -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

readPrec_to_P :: ReadPrec a -> Prec -> ReadP a
readPrec_to_P (ReadPrec parse) = readS_to_P . parse

instance Functor ReadPrec where
  fmap f parser = parser >>= \a -> pure (f a)

instance Applicative ReadPrec where
  pure a = ReadPrec (\_ text -> [(a, text)])
  functions <*> values = functions >>= \f -> fmap f values

instance Monad ReadPrec where
  ReadPrec parse >>= next =
    ReadPrec (\context text -> concatMap (\(a, rest) -> readPrec_to_S (next a) context rest) (parse context text))

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  first <|> second = first +++ second

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec parse) = ReadPrec (\context text -> if context <= own then parse own text else [])

step, reset, parens :: ReadPrec a -> ReadPrec a
step (ReadPrec parse) = ReadPrec (\context -> parse (context + 1))
reset (ReadPrec parse) = ReadPrec (\_ -> parse minPrec)
parens parser@(ReadPrec parse) = parser +++ ReadPrec (\_ -> readParen True (parse minPrec))

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first +++ ReadPrec second = ReadPrec (\context text -> first context text ++ second context text)
ReadPrec first <++ ReadPrec second = ReadPrec $ \context text -> case first context text of
  [] -> second context text
  parses -> parses

choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldr (+++) pfail parsers

readListDefault :: Read a => ReadS [a]
readListDefault text = readPrec_to_S readListPrec minPrec text

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ -> readListWith (readsPrec minPrec))

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number String | EOF
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = fmap classify (ReadPrec (\_ -> lex))
  where
    classify [] = EOF
    classify token@(c : _)
      | c == '\'' = Char (read token)
      | c == '"' = String (read token)
      | isDigit c = Number token
      | c `elem` ",;()[]{}`" || token `elem` words ".. :: = \\ | <- -> @ ~ =>" = Punc token
      | c `elem` "!@#$%&*+./<=>?\\^|:-~" = Symbol token
      | otherwise = Ident token
