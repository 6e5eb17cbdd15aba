import Data.Int
import Data.Word
import Foreign.C.Types
import Foreign.Ptr
import Foreign.Storable

newtype Wrapped a = Wrapped a
newtype Action a = Action (IO a)
type Real1 = Double -> Double

foreign import ccall narrow8 :: Int -> Int8
foreign import ccall unsafe narrow16 :: Int -> CUShort
foreign import ccall safe "static narrow32" low :: Wrapped Int -> Word32
foreign import ccall "odd" isOdd :: CInt -> Bool
foreign import ccall choose :: Bool -> CLong -> CLong -> IO CLong
foreign import ccall "next_character" next :: Char -> Char
foreign import ccall bump :: Action ()
foreign import ccall "&" counter :: Ptr CInt
foreign import ccall "math.h &cos" cosine :: FunPtr Real1
foreign import ccall "dynamic" through :: FunPtr Real1 -> Real1
foreign import ccall "math.h powf" power :: Float -> CFloat -> Float
foreign import ccall "words" digits
  :: Int -> CInt -> CShort -> Int -> Int -> Int -> Int -> Int8 -> Int64 -> Int32 -> Word -> Int
foreign import ccall mixed
  :: Double -> Float -> Int -> Double -> Double -> Double -> Double -> CDouble -> Float -> Float -> CInt -> Double -> Double

main :: IO ()
main = do
  print (narrow8 200, narrow16 (-1), low (Wrapped (-2)), map isOdd [2, 3], next '\955')
  mapM (\first -> choose first 1 (-2)) [True, False] >>= print
  let Action once = bump
  once >> once >> peek counter >>= print
  poke counter (-7) >> peek (castPtr counter) >>= \bits -> print (bits :: Word32)
  poke (castPtr counter) (1.5 :: Float) >> peekByteOff counter 2 >>= \half -> print (half :: Word16)
  print (through cosine 0, power 2 0.5, cosine == nullFunPtr)
  print (digits 1 2 3 4 5 6 7 (-8) 9 1 2)
  print (mixed 1 2 3 4 5 6 7 8 9 1 2 3.5)
  print (sum (map (toInteger . narrow8) [1 .. 100000]))
  print (nullPtr `plusPtr` 255 :: Ptr (), alignPtr (nullPtr `plusPtr` 9) 8 :: Ptr (), ptrToIntPtr (nullPtr `plusPtr` 3))
  print (maxBound :: CInt, read "-5" :: CLong, sizeOf (0 :: CDouble), sqrt 2 :: CFloat, fromIntegral (300 :: Int) :: CUChar)
