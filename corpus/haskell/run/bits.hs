-- Data.Bits at every type that has it.
import Data.Bits
import Data.Int
import Data.Word

anyWidth :: (Bits a, Num a, Show a) => a -> a -> IO ()
anyWidth a b = do
  print [a .&. b, a .|. b, a `xor` b, complement a, zeroBits, bit 7, setBit a 1, clearBit a 0, complementBit b 2]
  print [f a by | f <- [shiftL, shiftR, rotateL, rotateR], by <- [0, 3, 70]]
  print (shift a (-2), map (testBit a) [0, 1, 7, 80], popCount a, popCount b, isSigned a, bitSizeMaybe a)

fixedWidth :: (FiniteBits a, Num a, Show a) => a -> IO ()
fixedWidth a = anyWidth a 0x5c >> print (finiteBitSize a, map countLeadingZeros [a, 0, 5], map countTrailingZeros [a, 0, 40])

main :: IO ()
main = do
  fixedWidth (-77 :: Int)
  fixedWidth (-77 :: Word)
  fixedWidth (-77 :: Int8)
  fixedWidth (-77 :: Int32)
  fixedWidth (-77 :: Word16)
  fixedWidth (-77 :: Word64)
  anyWidth (-77) (0x5c :: Integer)
  anyWidth (3 ^ 100) (-(7 ^ 50) :: Integer)
  print (True `xor` True, popCount True, toIntegralSized (300 :: Int) :: Maybe Word8, toIntegralSized (200 :: Int) :: Maybe Word8)
