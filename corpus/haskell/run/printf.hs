-- Text.Printf.
import Data.Int
import Data.Word
import System.IO
import Text.Printf

newtype Metres = Metres Double

instance PrintfArg Metres where
  formatArg (Metres length') field = formatRealFloat length' field . showString " m"

main :: IO ()
main = do
  let n = 42 :: Int
  printf "%d|%5d|%-5d|%05d|%+d|% d|%.4d|%8.4d|%i|%v|100%%\n" n n n (-n) n n (-n) n n n
  printf "%x|%#X|%#o|%#b|%#06x|%u|%hhx|%x|%c\n" n (255 :: Word8) n n n (-n) (-n) (-1 :: Int16) n
  printf "%s|%6s|%-6s|%.2s|%c|%3c|%d|%d\n" "text" "ab" "ab" "abcdef" 'λ' 'x' 'a' (2 ^ 70 :: Integer)
  printf "%*d|%*d|%.*f\n" (4 :: Int) n (-4 :: Int) n (2 :: Int) (pi :: Double)
  let numbers = [0, 0.05, 0.5, 2.5, 123.456, 1e7, 1.5e21, -0.0, -7.25, 1 / 0, 999999.9999] :: [Double]
  mapM_ (\format -> putStrLn (concatMap (printf (format ++ "|")) numbers)) (words "%f %.0f %#.0f %010.2f %-8.1f %+.1f %e %.2E %g %10.2g %v")
  hPrintf stdout "%.3f and %s\n" (1 / 3 :: Float) (printf "<%d>" n :: String)
  printf "%6.1f\n" (Metres 2.25)
