-- Prints compiler/library/text/Purec/Text/Casing.hs, from the answers of GHC's Data.Text.
--
-- usage: ghc -O -outputdir target/casing -o target/casing-tables scripts/unicode/Casing.hs
--        target/casing-tables > compiler/library/text/Purec/Text/Casing.hs
import Data.Char
import Data.List (intercalate)
import qualified Data.Text as Text
import Text.Printf (printf)

main :: IO ()
main = putStr $ unlines $
  [ "-- Where the case mappings of text 1.2.5 differ from those of Data.Char. Purec.Text.Case gives the format."
  , "-- Printed by scripts/unicode/Casing.hs."
  , "module Purec.Text.Casing where"
  , ""
  , "import Purec.Base"
  ]
    ++ table "upperCasings" Text.toUpper toUpper
    ++ table "lowerCasings" Text.toLower toLower
    ++ table "titleCasings" Text.toTitle toTitle
    ++ table "foldings" Text.toCaseFold toLower

table :: String -> (Text.Text -> Text.Text) -> (Char -> Char) -> [String]
table name full simple = ["", name ++ " :: Bytes", name ++ " = pack", "  \"" ++ intercalate "\\\n  \\" (rows text) ++ "\""]
  where
    text = concat [record c mapped | c <- ['\0' .. '\xd7ff'] ++ ['\xe000' ..], let mapped = Text.unpack (full (Text.singleton c)), mapped /= [simple c]]
    record c mapped = concatMap (printf "%05x" . ord) (take 4 (c : mapped ++ repeat '\0'))

rows :: String -> [String]
rows [] = []
rows text = take 120 text : rows (drop 120 text)
