-- Values from text.
module Text.Read (Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe) where

import Purec.Base

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)
