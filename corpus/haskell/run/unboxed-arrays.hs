{-# LANGUAGE FlexibleContexts #-}
-- Data.Array.Unboxed, at every element type.
import Data.Array.Unboxed
import Data.Int
import Data.Word

exercise :: (IArray UArray e, Show e) => [e] -> IO ()
exercise values = print (elems (table // [(70, head values), (3, last values)]), table ! 66)
  where table = build values

build :: IArray UArray e => [e] -> UArray Int e
build values = listArray (2, 70) (cycle values)

extremes :: (Bounded e, Num e) => [e]
extremes = [minBound, maxBound, 5]

main :: IO ()
main = do
  exercise [True, False, False] >> exercise "aλ\x10ffff" >> exercise [0.1, -1 / 0 :: Double] >> exercise [0.1, 3 :: Float]
  exercise (extremes :: [Int8]) >> exercise (extremes :: [Int16]) >> exercise (extremes :: [Int32])
  exercise (extremes :: [Word8]) >> exercise (extremes :: [Word16]) >> exercise (extremes :: [Word32])
  print (build (extremes :: [Int]) ! 2, build (extremes :: [Int64]) ! 3, build (extremes :: [Word]) ! 3, build (extremes :: [Word64]) ! 3)
  let counts = accumArray (+) 250 ('a', 'e') [(c, 3) | c <- "abacad"] :: UArray Char Word8
  print (counts, amap even counts, accum (*) counts [('e', 2)], ixmap (False, True) (\b -> if b then 'a' else 'b') counts)
  print (counts == counts // [], compare counts (amap succ counts), array ((0, 0), (1, 1)) [((1, 0), 7)] :: UArray (Int, Int) Int)
  print (amap show (listArray (1, 2) [1, 2] :: Array Int Int))
