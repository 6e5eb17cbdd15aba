-- Foreign memory and calls, and the primitives on unboxed state.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Exception
import Control.Monad
import Foreign
import Foreign.C
import GHC.Exts
import GHC.ST

foreign import ccall "strlen" strlen :: CString -> IO CSize
foreign import ccall "math.h hypot" hypot :: CDouble -> CDouble -> CDouble
foreign import ccall unsafe "toupper" upper :: CInt -> CInt
foreign import ccall "close" close :: CInt -> IO CInt

data Point = Point Int16 Double deriving Show

instance Storable Point where
  sizeOf _ = 16
  alignment _ = 8
  peek p = Point <$> peekByteOff p 0 <*> peekByteOff p 8
  poke p (Point a b) = pokeByteOff p 0 a >> pokeByteOff p 8 b

sumOfSquares :: Int -> Int
sumOfSquares (I# n) = runST (ST (\s -> case newByteArray# (n *# 8#) s of
  (# s1, cells #) -> case unsafeFreezeByteArray# cells (fill cells 0# s1) of
    (# s2, frozen #) -> (# s2, I# (total frozen 0# 0#) #)))
  where
    fill cells i s | isTrue# (i ==# n) = s
                   | otherwise = fill cells (i +# 1#) (writeIntArray# cells i (i *# i) s)
    total cells i sofar | isTrue# (i ==# n) = sofar
                        | otherwise = total cells (i +# 1#) (sofar +# indexIntArray# cells i)

main :: IO ()
main = do
  withCString "seven.." strlen >>= print
  print (hypot 3 4, upper 97)
  withArrayLen [Point 1 0.5, Point (-2) 8] (\n p -> peekArray n p) >>= print
  with (0x01020304 :: Word32) (peekArray 4 . castPtr) >>= \bytes -> print (bytes :: [Word8])
  allocaArray 6 $ \p -> do
    pokeArray p [1 .. 6 :: Int32] >> moveArray (p `advancePtr` 1) p 4
    peekArray 6 p >>= print
    print (advancePtr p 3 `minusPtr` p, p == nullPtr)
  block <- mallocForeignPtrArray 3
  withForeignPtr block (\p -> pokeArray p "abc" >> peekElemOff p 2) >>= print
  bracket (newCString "text") free (peekCString >=> putStrLn)
  bracket (newStablePtr [1, 2 :: Int]) freeStablePtr (deRefStablePtr >=> print)
  print [sizeOf (0 :: CInt), sizeOf (0 :: CLong), sizeOf (0 :: CChar), sizeOf nullPtr]
  try (throwErrnoIfMinus1_ "close" (close (-1))) >>= either (\e -> print (e :: IOException)) return
  print (map sumOfSquares [0, 1, 100])
