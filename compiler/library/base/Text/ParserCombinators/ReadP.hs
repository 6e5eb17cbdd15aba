{-# LANGUAGE RankNTypes #-}
-- Parsers that follow all their alternatives at once, a character at a time.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1
  , skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Control.Monad (MonadPlus, replicateM)
import qualified Control.Applicative as Applicative
import Data.Char (isSpace)

infixr 5 +++, <++

-- What a parser does next. `Parsed` has all its remaining results, and at least one.
data Process r = Consume (Char -> Process r) | Inspect (String -> Process r) | Stop | Yield r (Process r) | Parsed [(r, String)]

newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

results :: Process r -> ReadS r
results process text = case process of
  Consume next | c : rest <- text -> results (next c) rest
  Inspect next -> results (next text) text
  Yield r others -> (r, text) : results others text
  Parsed found -> found
  _ -> []

together :: Process r -> Process r -> Process r
together (Consume f) (Consume g) = Consume (\c -> together (f c) (g c))
together (Yield r others) second = Yield r (together others second)
together first (Yield r others) = Yield r (together first others)
together Stop second = second
together first Stop = first
together (Parsed these) (Parsed those) = Parsed (these ++ those)
together (Parsed found) second = Inspect (\text -> Parsed (found ++ results second text))
together first (Parsed found) = Inspect (\text -> Parsed (results first text ++ found))
together (Inspect f) (Inspect g) = Inspect (\text -> together (f text) (g text))
together (Inspect f) second = Inspect (\text -> together (f text) second)
together first (Inspect g) = Inspect (\text -> together first (g text))

parsed :: [(r, String)] -> Process r
parsed found = if null found then Stop else Parsed found

-- Goes on from each result of a process.
continued :: Process a -> (a -> Process r) -> Process r
continued process next = case process of
  Consume f -> Consume (\c -> continued (f c) next)
  Inspect f -> Inspect (\text -> continued (f text) next)
  Stop -> Stop
  Yield a others -> together (next a) (continued others next)
  Parsed found -> parsed [later | (a, rest) <- found, later <- results (next a) rest]

instance Functor ReadP where
  fmap f (ReadP parser) = ReadP (\next -> parser (next . f))

instance Applicative ReadP where
  pure a = ReadP (\next -> next a)
  functions <*> values = functions >>= \f -> fmap f values

instance Monad ReadP where
  ReadP parser >>= f = ReadP (\next -> parser (\a -> case f a of ReadP rest -> rest next))

instance MonadFail ReadP where
  fail _ = pfail

instance Applicative.Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S (ReadP parser) = results (parser (\a -> Yield a Stop))

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\next -> Inspect (\text -> continued (parsed (reader text)) next))

get :: ReadP Char
get = ReadP Consume

look :: ReadP String
look = ReadP Inspect

pfail :: ReadP a
pfail = ReadP (\_ -> Stop)

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
ReadP first +++ ReadP second = ReadP (\next -> together (first next) (second next))
ReadP first <++ second = look >>= attempt (first (\a -> Yield a Stop)) (0 :: Int)
  where
    attempt process !taken text = case process of
      Consume f | c : rest <- text -> attempt (f c) (taken + 1) rest
      Inspect f -> attempt (f text) taken text
      Yield _ _ -> skip taken >> ReadP (continued process)
      Parsed _ -> ReadP (continued process)
      _ -> second
    skip taken = if taken == 0 then return () else get >> skip (taken - 1)

gather :: ReadP a -> ReadP (String, a)
gather (ReadP parser) = ReadP (\next -> recording id (parser (\a -> Yield (\seen -> next (seen, a)) Stop)))
  where
    recording :: (String -> String) -> Process (String -> Process r) -> Process r
    recording seen process = case process of
      Consume f -> Consume (\c -> recording (seen . (c :)) (f c))
      Inspect f -> Inspect (recording seen . f)
      Stop -> Stop
      Yield next others -> together (next (seen "")) (recording seen others)
      Parsed _ -> errorWithoutStackTrace "do not use readS_to_P in gather!"

eof, skipSpaces :: ReadP ()
eof = look >>= \text -> if null text then return () else pfail
skipSpaces = () <$ munch isSpace

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = get >>= \c -> if wanted c then return c else pfail

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string wanted = look >>= match wanted
  where
    match [] _ = return wanted
    match (c : cs) (d : ds) | c == d = get >> match cs ds
    match _ _ = pfail

munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = look >>= \text -> let taken = takeWhile wanted text in foldr (\_ rest -> get >> rest) (return taken) taken
munch1 wanted = (:) <$> satisfy wanted <*> munch wanted

choice :: [ReadP a] -> ReadP a
choice parsers = foldr (+++) pfail parsers

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

option :: a -> ReadP a -> ReadP a
option absent parser = parser +++ return absent

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = option () (() <$ parser)
skipMany parser = () <$ many parser
skipMany1 parser = parser >> skipMany parser

many, many1 :: ReadP a -> ReadP [a]
many parser = return [] +++ many1 parser
many1 parser = parser >>= \a -> fmap (a :) (many parser)

sepBy, sepBy1, endBy, endBy1, manyTill :: ReadP a -> ReadP separator -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)
sepBy1 parser separator = (:) <$> parser <*> many (separator >> parser)
endBy parser separator = many (parser <* separator)
endBy1 parser separator = many1 (parser <* separator)
manyTill parser end = ([] <$ end) <++ (parser >>= \a -> fmap (a :) (manyTill parser end))

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr parser operator absent = option absent (chainr1 parser operator)
chainl parser operator absent = option absent (chainl1 parser operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 parser operator = parser >>= \a -> option a (operator >>= \f -> fmap (f a) (chainr1 parser operator))
chainl1 parser operator = parser >>= rest
  where rest a = option a (operator >>= \f -> parser >>= rest . f a)
