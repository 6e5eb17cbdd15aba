{-# LANGUAGE OverloadedLists, OverloadedLabels, MonadComprehensions, Strict, TypeFamilies, DataKinds #-}
{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, NoMonomorphismRestriction #-}
import GHC.Exts (IsList (..))
import GHC.OverloadedLabels

newtype Stack a = Stack [a] deriving Show

instance IsList (Stack a) where
  type Item (Stack a) = a
  fromList = Stack . reverse
  toList (Stack items) = reverse items

top :: Stack Int -> Int
top [_, b] = b
top _ = 0

instance IsLabel "answer" Int where fromLabel = 42
-- Refused: bad :: Int; bad = #question -- no instance

ignore :: a -> Int
ignore ~_ = 1

(number, text) = (1, "s")

main :: IO ()
main = do
  print ([1 .. 3] :: Stack Int, top [1, 2], #answer :: Int)
  print [a + b | a <- Just 1, b <- Just 2, a < b]
  let ~unused = undefined :: Int
  print (ignore unused, number :: Int, number :: Double)
