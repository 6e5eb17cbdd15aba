-- Versions of software.
module Data.Version (Version (..), showVersion, parseVersion, makeVersion) where

import Data.Char (isAlphaNum, isDigit)
import Text.ParserCombinators.ReadP
import Data.List (intercalate, sort)

data Version = Version {versionBranch :: [Int], versionTags :: [String]} deriving (Show, Read)

instance Eq Version where
  a == b = versionBranch a == versionBranch b && sort (versionTags a) == sort (versionTags b)

instance Ord Version where
  compare a b = compare (versionBranch a) (versionBranch b)

showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "-" (intercalate "." (map show branch) : tags)

makeVersion :: [Int] -> Version
makeVersion branch = Version branch []

parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (fmap read (munch1 isDigit)) (char '.') <*> many (char '-' >> munch1 isAlphaNum)
