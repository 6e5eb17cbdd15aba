-- The encodings of text, by the numbers that the runtime has for them.
module Purec.Encoding (TextEncoding (..), encodingNamed, binaryEncoding, getLocaleEncoding, setLocaleEncoding) where

import Purec.Base

-- Eight times its place among the forms, plus its place among the recoveries.
newtype TextEncoding = TextEncoding Int

-- Each with its other names, as `simplified` leaves them.
forms :: [(String, [String])]
forms =
  [ ("UTF-8", []), ("UTF-8BOM", []), ("UTF-16", []), ("UTF-16LE", []), ("UTF-16BE", [])
  , ("UTF-32", []), ("UTF-32LE", []), ("UTF-32BE", [])
  , ("ISO-8859-1", ["LATIN1", "L1", "IBM819", "CP819"]), ("ASCII", ["USASCII", "ANSIX3.41968", "US"]), ("char8", [])
  ]

recoveries :: [String]
recoveries = ["", "//IGNORE", "//TRANSLIT", "//ROUNDTRIP"]

-- It is `char8`, but a handle that has it has no encoding.
binaryEncoding :: Int
binaryEncoding = 88

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = fmap TextEncoding (granted "getLocaleEncoding" Nothing (useRuntime 12 0 0 0 ()))

setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding (TextEncoding number) = granted "setLocaleEncoding" Nothing (useRuntime 13 number 0 0 ()) >> return ()

instance Show TextEncoding where
  show (TextEncoding number) = fst (forms !! (number `div` 8))

encodingNamed :: String -> Maybe TextEncoding
encodingNamed name = do
  let (form, recovery) = break (== '/') name
  row <- lookup (simplified form) [(simplified each, row) | (row, (own, others)) <- zip [0 ..] forms, each <- own : others]
  column <- lookup recovery (zip recoveries [0 ..])
  return (TextEncoding (8 * row + column))

simplified :: String -> String
simplified name = [if isAsciiLower c then chr (ord c - 32) else c | c <- name, c /= '-', c /= '_']
