-- MD5 digests.
module GHC.Fingerprint (Fingerprint (..), fingerprint0, fingerprintFingerprints, fingerprintData, fingerprintString, getFileHash) where

import Data.Bits
import Data.List (foldl')
import Data.Word
import Foreign.Marshal.Array (peekArray)
import Foreign.Ptr (Ptr)
import Numeric (showHex)
import System.IO

data Fingerprint = Fingerprint !Word64 !Word64 deriving (Eq, Ord)

instance Show Fingerprint where
  show (Fingerprint high low) = concatMap (\half -> let digits = showHex half "" in replicate (16 - length digits) '0' ++ digits) [high, low]

fingerprint0 :: Fingerprint
fingerprint0 = Fingerprint 0 0

-- The high byte first.
bytesOf :: (Integral a, FiniteBits a) => a -> [Word8]
bytesOf n = [fromIntegral (n `shiftR` place) | place <- [finiteBitSize n - 8, finiteBitSize n - 16 .. 0]]

joined :: (Num a, Bits a) => [Word8] -> a
joined bytes = foldl' (\n byte -> n `shiftL` 8 .|. fromIntegral byte) 0 bytes

fingerprintFingerprints :: [Fingerprint] -> Fingerprint
fingerprintFingerprints parts = md5 (concat [bytesOf high ++ bytesOf low | Fingerprint high low <- parts])

fingerprintString :: String -> Fingerprint
fingerprintString text = md5 (concatMap (\c -> bytesOf (fromIntegral (fromEnum c) :: Word32)) text)

fingerprintData :: Ptr Word8 -> Int -> IO Fingerprint
fingerprintData start size = peekArray size start >>= \bytes -> return $! md5 bytes

getFileHash :: FilePath -> IO Fingerprint
getFileHash path = withBinaryFile path ReadMode (\handle -> hGetContents handle >>= \text -> return $! md5 (map (fromIntegral . fromEnum) text))

data State = State !Word32 !Word32 !Word32 !Word32

md5 :: [Word8] -> Fingerprint
md5 message = case blocks (State 0x67452301 0xefcdab89 0x98badcfe 0x10325476) (padded 0 message) of
  State a b c d -> let half x y = joined (concatMap (reverse . bytesOf) [x, y]) in Fingerprint (half a b) (half c d)
  where
    padded !size (byte : rest) = byte : padded (size + 1) rest
    padded size [] = 0x80 : replicate ((55 - size) `mod` 64) 0 ++ reverse (bytesOf (8 * size :: Int))
    blocks !state [] = state
    blocks state@(State a b c d) bytes = case splitAt 64 bytes of
      (block, rest) -> case foldl' (mixed [joined (reverse (take 4 (drop start block))) | start <- [0, 4 .. 60]]) state [0 .. 63] of
        State e f g h -> blocks (State (a + e) (b + f) (c + g) (d + h)) rest

mixed :: [Word32] -> State -> Int -> State
mixed block (State a b c d) step = State d (b + rotateL (a + blend + sine + block !! (place `mod` 16)) (turns !! (step `mod` 4))) b c
  where
    sine = floor (abs (sin (fromIntegral (step + 1) :: Double)) * 4294967296)
    (blend, place, turns) = case step `quot` 16 of
      0 -> (b .&. c .|. complement b .&. d, step, [7, 12, 17, 22])
      1 -> (d .&. b .|. complement d .&. c, 5 * step + 1, [5, 9, 14, 20])
      2 -> (b `xor` c `xor` d, 3 * step + 5, [4, 11, 16, 23])
      _ -> (c `xor` (b .|. complement d), 7 * step, [6, 10, 15, 21])
