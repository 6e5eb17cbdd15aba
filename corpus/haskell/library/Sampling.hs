{-# LANGUAGE FlexibleInstances #-}
-- Runs functions on seeded random arguments, and prints a digest of each one's results.
-- Given any argument, a program prints the results themselves.
module Sampling (Sample (..), Random, below, listOf, check, Key (..), Small (..)) where

import Data.Bits
import Data.Char (ord)
import Data.List (foldl')
import Data.Word
import System.Environment (getArgs)

data Step a = Step !Word64 a

newtype Random a = Random (Word64 -> Step a)

instance Functor Random where
  fmap f m = m >>= return . f

instance Applicative Random where
  pure a = Random (\seed -> Step seed a)
  mf <*> ma = mf >>= \f -> fmap f ma

instance Monad Random where
  Random m >>= f = Random (\seed -> case m seed of Step next a | Random rest <- f a -> rest next)

below :: Int -> Random Int
below limit = Random $ \seed ->
  let next = seed * 6364136223846793005 + 1442695040888963407 in Step next (fromIntegral (next `shiftR` 33) `mod` limit)

listOf :: Random a -> Random [a]
listOf element = below 4 >>= \scale -> below ([2, 5, 14, 70] !! scale) >>= \count -> mapM (const element) [1 .. count]

class Sample a where
  sample :: Random a

instance Sample Int where
  sample = fmap (subtract 20) (below 60)

instance Sample Bool where
  sample = fmap even (below 2)

instance Sample Word8 where
  sample = below 3 >>= \kind -> fmap fromIntegral (if kind == 0 then below 256 else fmap (+ 97) (below 3))

instance Sample Char where
  sample = fmap (alphabet !!) (below (length alphabet))
    where alphabet = "aaabbbcA1  \n\r\t,\160\223\233\x130\x3a3\x20ac\x1f600"

instance Sample a => Sample [a] where
  sample = listOf sample

instance Sample a => Sample (Maybe a) where
  sample = below 3 >>= \kind -> if kind == 0 then return Nothing else fmap Just sample

instance (Sample a, Sample b) => Sample (a, b) where
  sample = (,) <$> sample <*> sample

-- Mostly close together, and sometimes at the edges of Int or of a power of two.
newtype Key = Key { key :: Int }

instance Sample Key where
  sample = do
    kind <- below 12
    near <- sample
    power <- below 64
    return (Key (near + if kind == 0 then bit power else if kind == 1 then negate (bit power) else if kind == 2 then minBound else 0))

-- A position or count, which may be just out of range.
newtype Small = Small Int

instance Sample Small where
  sample = below 3 >>= \kind -> fmap (Small . subtract 1) (below (if kind == 0 then 40 else 7))

class Property p where
  outcome :: p -> Random String

instance Property [Char] where
  outcome = return

instance (Sample a, Property p) => Property (a -> p) where
  outcome f = sample >>= outcome . f

check :: Property p => String -> p -> IO ()
check name property = report name (outcome property)

report :: String -> Random String -> IO ()
report name trial = do
  verbose <- fmap (not . null) getArgs
  let Random trials = mapM (const trial) [1 .. 150 :: Int]
      Step _ results = trials (digest name)
  mapM_ (\line -> putStrLn (name ++ " " ++ line)) (if verbose then results else [show (digest (unlines results))])

digest :: String -> Word64
digest = foldl' (\hash c -> (hash `xor` fromIntegral (ord c)) * 1099511628211) 14695981039346656037
