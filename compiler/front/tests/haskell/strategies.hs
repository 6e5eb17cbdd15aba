{-# LANGUAGE DerivingVia, DeriveAnyClass, DeriveGeneric, DeriveDataTypeable, DefaultSignatures, RoleAnnotations #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, StandaloneDeriving, FlexibleContexts, TypeOperators, TypeFamilies #-}
{-# LANGUAGE UndecidableInstances, FlexibleInstances, DeriveFunctor #-}
import Data.Array.Unboxed (UArray)
import Data.Coerce
import Data.Data
import Data.Functor.Identity (Identity)
import Data.Monoid
import Data.Set (Set)
import GHC.Generics

newtype Age = Age Int
  deriving newtype (Show, Num, Ord, Enum, Real, Integral)
  deriving (Semigroup, Monoid) via (Sum Int)

-- `even` must go by this, and not by the instance for `Int`.
instance Eq Age where Age a == Age b = a `mod` 1 == b `mod` 1

newtype Score = Score Double deriving stock Show
deriving newtype instance Num Score
deriving via (Product Double) instance Semigroup Score
-- Refused: deriving via (Sum Int) instance Monoid Score -- cannot be coerced
-- Refused: data Bad = Bad Int deriving newtype Num -- not a newtype
-- Refused: deriving instance Functor (UArray i) -- not all in scope
-- Refused: deriving instance Eq (a -> b) -- not all in scope
-- Refused: bad = coerce (mempty :: Set Int) :: Set Age -- expected
-- Refused: bad = coerce (undefined :: UArray Int Int) :: UArray Int Double -- expected
-- Refused: bad = coerce (1 :: Int) :: Word -- cannot be coerced
-- Refused: bad :: Identity Int -> Int; bad = coerce -- cannot be coerced
-- Refused: bad :: f Int -> f Age; bad = coerce -- cannot be coerced

type role Tagged nominal
newtype Tagged t = Tagged Int

type family Shape a
data Shaped a = Shaped (Shape a)
data Phantom a = Phantom Int deriving Show
-- Refused: bad :: Shaped Int -> Shaped Age; bad = coerce -- expected
-- Refused: type role Shaped representational -- nominal

class Keys a where keys :: Set Int -> Set a
instance Keys Int where keys = id
-- Refused: deriving newtype instance Keys Age -- expected

class Describe a where
  describe :: a -> [String]
  default describe :: (Generic a, Parts (Rep a)) => a -> [String]
  describe = parts . from

class Parts f where parts :: f p -> [String]
instance Parts U1 where parts _ = []
instance Describe a => Parts (K1 i a) where parts = describe . unK1
instance (Parts f, Parts g) => Parts (f :*: g) where parts (a :*: b) = parts a ++ parts b
instance (Parts f, Parts g) => Parts (f :+: g) where { parts (L1 a) = parts a; parts (R1 b) = parts b }
instance (Datatype d, Parts f) => Parts (D1 d f) where parts m = datatypeName m : parts (unM1 m)
instance (Constructor c, Parts f) => Parts (C1 c f) where parts m = conName m : show (conFixity m) : parts (unM1 m)
instance (Selector s, Parts f) => Parts (S1 s f) where parts m = selName m : parts (unM1 m)

instance Describe Int where describe n = [show n]
instance Describe Bool
-- Refused: instance Describe (a -> b) -- Generic (a -> b)

data Tree a = Leaf | Node { left :: Tree a, value :: !a, flag :: Bool } | Tree a :+ Tree a
  deriving (Show, Generic, Generic1, Data, Describe)
infixl 4 :+

data Nested a = Nested Int [Maybe a] a deriving (Show, Generic1)

everywhere :: Data a => (Int -> Int) -> a -> a
everywhere f a = maybe (gmapT (everywhere f) a) id (cast . f =<< cast a)

main :: IO ()
main = do
  print (Age 3 <> mempty <> 4, even (Age 3), Score 2 <> 3)
  print (coerce [Age 1, Age 2] :: [Int], coerce (Phantom 1 :: Phantom Int) :: Phantom Bool)
  print ((coerce :: (Int -> Int) -> Age -> Sum Int) (+ 1) 2, coerce (Tagged 1 :: Tagged Int) :: Int)
  let tree = Node Leaf (1 :: Int) True :+ Leaf
  print (describe tree)
  print (from (Node Leaf 'a' False), to (from tree) `asTypeOf` tree)
  print (to1 (fmap not (from1 (Nested 1 [Just True] False))) :: Nested Bool)
  print (everywhere (+ 1) [tree], gmapQ toConstr tree, dataTypeConstrs (dataTypeOf tree))
  print (constrFields (toConstr (Node Leaf 'a' True)), fromConstr (toConstr True) :: Bool)
