-- Prints compiler/library/base/Purec/Unicode.hs, from the answers of GHC's Data.Char.
--
-- usage: ghc -O -outputdir target/unicode -o target/unicode-tables scripts/unicode/Tables.hs
--        target/unicode-tables > compiler/library/base/Purec/Unicode.hs
import Data.Char
import Data.Function (on)
import Data.List (groupBy, intercalate)

main :: IO ()
main = putStr $ unlines $
  [ "-- Unicode's categories and simple case mappings, as GHC 9.0 has them. Data.Char gives the format."
  , "-- Printed by scripts/unicode/Tables.hs."
  , "module Purec.Unicode where"
  , ""
  , "import Purec.Base"
  ]
    ++ table "categories" (fromEnum . generalCategory)
    ++ concat [table name (offset mapping) | (name, mapping) <- [("upperCase", toUpper), ("lowerCase", toLower), ("titleCase", toTitle)]]

offset :: (Char -> Char) -> Char -> Int
offset mapping c = (ord (mapping c) - ord c) `mod` 0x200000

table :: String -> (Char -> Int) -> [String]
table name value = ["", name ++ " :: Bytes", name ++ " = pack", "  \"" ++ intercalate "\\\n  \\" (rows text) ++ "\""]
  where text = concat [digits (ord c) ++ digits (value c) | c : _ <- groupBy ((==) `on` value) [minBound ..]]

-- The digits run from '0', and skip the backslash.
digits :: Int -> String
digits n = [filter (/= '\\') ['0' ..] !! (n `div` 64 ^ place `mod` 64) | place <- [3, 2, 1, 0 :: Int]]

rows :: String -> [String]
rows [] = []
rows text = take 112 text : rows (drop 112 text)
