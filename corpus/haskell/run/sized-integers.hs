-- Data.Int and Data.Word wrap around, and convert by keeping the low bits.
import Data.Bits
import Data.Char (ord)
import Data.Int
import Data.Ix
import Data.List (foldl')
import Data.Word

describe :: (Bounded a, Integral a, Ix a, Read a, Show a) => a -> IO ()
describe a = do
  print [minBound, maxBound, maxBound + 1, minBound - 1, a * a * a * a * a, negate a, abs minBound, signum a, read "300"]
  print (quotRem (-a) 7, divMod (-a) 7, Just (-a), fromIntegral a + (0.5 :: Double), toRational a, gcd a 75)
  print ([maxBound - 1 ..] `asTypeOf` [a], [a, a - 40 .. 5], succ a, fromEnum a, range (a, a + 2), index (a - 3, a + 2) a)

fnv :: String -> Word32
fnv = foldl' (\hash c -> (hash `xor` fromIntegral (ord c)) * 16777619) 2166136261

xorshift :: Word64 -> Word64
xorshift a = let { b = a `xor` shiftL a 13; c = b `xor` shiftR b 7 } in c `xor` shiftL c 17

main :: IO ()
main = do
  describe (100 :: Int8) >> describe (100 :: Int16) >> describe (100 :: Int32) >> describe (100 :: Int64)
  describe (100 :: Word8) >> describe (100 :: Word16) >> describe (100 :: Word32) >> describe (100 :: Word64)
  print (fromIntegral (200 :: Word8) :: Int8, fromIntegral (-1 :: Int8) :: Word64, fromIntegral (2 ^ 40 + 5) :: Word16)
  print (fnv "purec", take 3 (iterate xorshift 88172645463325252))
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 0x0102030405060708, bitReverse8 6, bitReverse32 6, bitReverse64 6)
