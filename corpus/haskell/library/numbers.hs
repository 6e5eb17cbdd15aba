import Data.Bits
import Numeric
import Numeric.Natural
import Sampling
import Text.Printf

newtype Big = Big Integer

instance Sample Big where
  sample = do
    limbs <- below 5 >>= \count -> mapM (const sample) [0 .. count `div` 2]
    return (Big (foldl (\high (Key low) -> high * 2 ^ (64 :: Int) + toInteger low) 0 limbs))

newtype Single = Single Float

instance Sample Single where
  sample = (\n scale -> Single (fromIntegral (n - 5000000) / 7 ^ scale)) <$> below 10000000 <*> below 12

-- Shows the field that it is given, and takes a modifier of its own.
data Probe = Probe

instance PrintfArg Probe where
  formatArg _ field = shows
    ( fmtWidth field, fmtPrecision field, fmap isLeft (fmtAdjust field), fmap isPlus (fmtSign field), fmtAlternate field
    , fmtModifiers field, fmtChar (vFmt 'p' field) )
    where
      isLeft adjustment = case adjustment of { LeftAdjust -> True; ZeroPad -> False }
      isPlus sign = case sign of { SignPlus -> True; SignSpace -> False }
  parseFormat _ ('!' : letter : rest) = FormatParse "!" letter rest
  parseFormat _ format = FormatParse "" (head format) (tail format)

newtype Field = Field String

instance Sample Field where
  sample = do
    parts <- mapM (\choices -> fmap (choices !!) (below (length choices))) [["", "-", "0"], ["", "+", " "], ["", "#"], ["", "7", "12"], ["", ".3"]]
    return (Field ('%' : concat parts))

main :: IO ()
main = do
  check "bits" $ \(Big a) (Big b) -> show [a .&. b, a .|. b, xor a b, complement a, toInteger (popCount a)]
  check "shifts" $ \(Big a) (Small n) -> show
    [(shiftL a by, shiftR a by, testBit a by, setBit a by, clearBit a by) | by <- [n + 1, 7 * (n + 1), 61 + n]]
  check "numerals" $ \(Big a) (Small n) -> let long = a ^ (n + 2) in
    show (read (show long) - long, read ("0x" ++ showHex (abs long) "") :: Integer, readOct (showOct (abs long) "!") :: [(Natural, String)])
  check "singles" $ \(Single a) (Single b) -> show $
    [a + b, a - b, a * b + a, a / b, abs a ** (b / 1000), signum a]
      ++ map ($ a) [sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, log1p, expm1]
  check "doubles" $ \(Single a) -> show (map ($ realToFrac a / 3) [log1p, expm1, log1pexp, log1mexp . negate . abs] :: [Double])
  check "fields" $ \(Field field) n -> unwords
    [ printf (field ++ "v " ++ field ++ "!q") Probe Probe, printf (field ++ "d|" ++ field ++ "hhx|") (n :: Int) n
    , printf (field ++ "f|" ++ field ++ "s|") (fromIntegral n / 7 :: Double) "abcde", printf "%*d|%v" (n `rem` 9) n (7 :: Natural) ]
