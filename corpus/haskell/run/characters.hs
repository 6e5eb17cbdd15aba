-- Data.Char, in ASCII and beyond.
import Data.Char

classes :: [Char -> Bool]
classes =
  [ isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit, isLetter
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower ]

main :: IO ()
main = do
  mapM_ (\holds -> print (filter holds ['\0' .. '\DEL'])) classes
  mapM_ (\c -> putStrLn (c : ' ' : [if holds c then '+' else '.' | holds <- classes] ++ ' ' : show (generalCategory c))) "éßǅΩж中\x301²Ⅷ€«\xa0😀"
  putStrLn (unwords [map convert "Straße ǆ ÿ Ωmega ж" | convert <- [toUpper, toLower, toTitle]])
  print (map digitToInt "09afAF", map intToDigit [0, 9, 10, 15], ord 'λ', chr 955)
  print ("\1234\&5\SO\&H\DEL\t\"", '\'', showLitChar '\n' "", readLitChar "\\ESCape", lexLitChar "\\x41z")
  print (generalCategory maxBound, [minBound .. OtherLetter])
