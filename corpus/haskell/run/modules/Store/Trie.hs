module Store.Trie (Trie, empty, insert, lookup, keys) where

import Prelude hiding (lookup)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)

data Trie a = Trie (Maybe a) (Map.Map Char (Trie a))

instance Functor Trie where
  fmap f (Trie here below) = Trie (fmap f here) (fmap (fmap f) below)

instance Show a => Show (Trie a) where
  show trie = show [(key, lookup key trie) | key <- keys trie]

empty :: Trie a
empty = Trie Nothing Map.empty

insert :: String -> a -> Trie a -> Trie a
insert [] a (Trie _ below) = Trie (Just a) below
insert (c : cs) a (Trie here below) = Trie here (Map.alter (Just . insert cs a . fromMaybe empty) c below)

lookup :: String -> Trie a -> Maybe a
lookup [] (Trie here _) = here
lookup (c : cs) (Trie _ below) = Map.lookup c below >>= lookup cs

keys :: Trie a -> [String]
keys (Trie here below) = ["" | Just _ <- [here]] ++ [c : key | (c, child) <- Map.toList below, key <- keys child]
