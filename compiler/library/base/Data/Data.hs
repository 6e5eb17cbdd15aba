{-# LANGUAGE CPP, ScopedTypeVariables #-}
-- Folds over the fields of any data type. The compiler derives `Data` from the names here.
module Data.Data
  ( module Data.Typeable, Data (..)
  , DataType, mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType, dataTypeName, DataRep (..), dataTypeRep
  , repConstr, isAlgType, dataTypeConstrs, indexConstr, maxConstrIndex, isNorepType
  , Constr, ConIndex, Fixity (..), mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, ConstrRep (..), constrRep, constrFields, constrFixity, constrIndex, showConstr, readConstr
  , tyconUQname, tyconModule, fromConstr, fromConstrB, fromConstrM
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Control.Monad
import Data.Complex (Complex (..))
import Data.Functor.Identity (Identity (..))
import Data.Int
import Data.List (find)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Monoid as Monoid
import Data.Ord (Down (..))
import qualified Data.Semigroup as Semigroup
import Data.Version (Version (..))
import Data.Ratio
import Data.Typeable
import Data.Void (Void)
import Data.Word
import Numeric.Natural (Natural)

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapQl :: forall r s. (r -> s -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQr :: forall r s. (s -> r -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp, gmapMo :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a

  gfoldl _ start a = start a
  dataCast1 _ = Nothing
  dataCast2 _ = Nothing
  gmapT f a = runIdentity (gfoldl (\(Identity make) field -> Identity (make (f field))) Identity a)
  gmapQl combine start f a = getConst (gfoldl (\(Const left) field -> Const (combine left (f field))) (\_ -> Const start) a)
  gmapQr combine start f a = gmapQl (\outer result -> outer . combine result) id f a start
  gmapQ f a = gmapQr (:) [] f a
  gmapQi position f a = gmapQ f a !! position
  gmapM f a = gfoldl (\make field -> make >>= \g -> fmap g (f field)) return a
  gmapMp = someChanged True
  gmapMo = someChanged False

-- A value in the making, and whether any field has changed.
newtype Changing m a = Changing (m (a, Bool))

-- Applies `f` where it succeeds, to every such field or only to the first. Fails if there is none.
someChanged :: forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
someChanged every f a = case gfoldl step (\make -> Changing (return (make, False))) a of
  Changing result -> result >>= \(new, changed) -> if changed then return new else mzero
  where
    step :: Data d => Changing m (d -> b) -> d -> Changing m b
    step (Changing earlier) field = Changing $ earlier >>= \(make, changed) ->
      let kept = return (make field, changed)
      in if changed && not every then kept else fmap (\new -> (make new, True)) (f field) `mplus` kept

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field constructor = runIdentity (gunfold (\(Identity make) -> Identity (make field)) Identity constructor)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field = gunfold (\make -> make >>= \g -> fmap g field) return

data DataType = DataType { tycon :: String, datarep :: DataRep } deriving Show

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep deriving (Eq, Show)

data Constr = Constr ConstrRep String [String] Fixity DataType

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char deriving (Eq, Show)

type ConIndex = Int

data Fixity = Prefix | Infix deriving (Eq, Show)

instance Show Constr where
  show = showConstr

instance Eq Constr where
  a == b = constrRep a == constrRep b

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

constrRep :: Constr -> ConstrRep
constrRep (Constr rep _ _ _ _) = rep

showConstr :: Constr -> String
showConstr (Constr _ name _ _ _) = name

constrFields :: Constr -> [String]
constrFields (Constr _ _ labels _ _) = labels

constrFixity :: Constr -> Fixity
constrFixity (Constr _ _ _ fixity _) = fixity

constrType :: Constr -> DataType
constrType (Constr _ _ _ _ owner) = owner

mkDataType :: String -> [Constr] -> DataType
mkDataType name constructors = DataType name (AlgRep constructors)

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr owner name labels fixity = Constr (AlgConstr index) name labels fixity owner
  where index = head [position | (each, position) <- zip (dataTypeConstrs owner) [1 ..], showConstr each == name]

literal :: String -> DataRep -> DataType -> ConstrRep -> String -> Constr
literal function expected owner rep shown
  | datarep owner == expected = Constr rep shown [] Prefix owner
  | otherwise = unsupported function (tycon owner)

unsupported :: String -> String -> a
unsupported function name = errorWithoutStackTrace ("Data.Data." ++ function ++ " is not supported for " ++ name)

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr owner n = literal "mkIntegralConstr" IntRep owner (IntConstr (toInteger n)) (show n)

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr owner x = literal "mkRealConstr" FloatRep owner (FloatConstr (toRational x)) (show x)

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr owner c = literal "mkCharConstr" CharRep owner (CharConstr c) (show c)

repConstr :: DataType -> ConstrRep -> Constr
repConstr owner (AlgConstr index) = indexConstr owner index
repConstr owner (IntConstr n) = mkIntegralConstr owner n
repConstr owner (FloatConstr x) = mkRealConstr owner x
repConstr owner (CharConstr c) = mkCharConstr owner c

isAlgType, isNorepType :: DataType -> Bool
isAlgType owner = case datarep owner of { AlgRep _ -> True; _ -> False }
isNorepType owner = datarep owner == NoRep

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs (DataType name _) = unsupported "dataTypeConstrs" (name ++ ", as it is not an algebraic data type.")

indexConstr :: DataType -> ConIndex -> Constr
indexConstr owner index = dataTypeConstrs owner !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

constrIndex :: Constr -> ConIndex
constrIndex (Constr (AlgConstr index) _ _ _ _) = index
constrIndex other = unsupported "constrIndex" (tycon (constrType other) ++ ", as it is not an algebraic data type.")

readConstr :: DataType -> String -> Maybe Constr
readConstr owner text = case datarep owner of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> parsed IntConstr
  FloatRep -> parsed (\x -> FloatConstr (toRational (x :: Double)))
  CharRep -> parsed CharConstr
  NoRep -> Nothing
  where
    parsed :: Read t => (t -> ConstrRep) -> Maybe Constr
    parsed rep = case reads text of
      [(value, "")] -> Just (Constr (rep value) text [] Prefix owner)
      _ -> Nothing

tyconUQname, tyconModule :: String -> String
tyconUQname = reverse . takeWhile (/= '.') . reverse
tyconModule = reverse . drop 1 . dropWhile (/= '.') . reverse

wrongConstructor :: Constr -> String -> a
wrongConstructor constructor name =
  errorWithoutStackTrace ("Data.Data.gunfold: Constructor " ++ show constructor ++ " is not of type " ++ name ++ ".")

#define LITERAL(T, NAME, TYPE, MAKE, REP, FROM) \
instance Data T where { \
  toConstr a = MAKE (dataTypeOf a) a; \
  dataTypeOf _ = TYPE NAME; \
  gunfold _ start c = case constrRep c of { REP value -> start (FROM value); _ -> wrongConstructor c NAME } }
#define INTEGRAL(T, NAME) LITERAL(T, NAME, mkIntType, mkIntegralConstr, IntConstr, fromInteger)

LITERAL(Char, "Prelude.Char", mkCharType, mkCharConstr, CharConstr, id)
LITERAL(Float, "Prelude.Float", mkFloatType, mkRealConstr, FloatConstr, fromRational)
LITERAL(Double, "Prelude.Double", mkFloatType, mkRealConstr, FloatConstr, fromRational)
INTEGRAL(Int, "Prelude.Int")
INTEGRAL(Integer, "Prelude.Integer")
INTEGRAL(Natural, "Numeric.Natural.Natural")
INTEGRAL(Int8, "Data.Int.Int8")
INTEGRAL(Int16, "Data.Int.Int16")
INTEGRAL(Int32, "Data.Int.Int32")
INTEGRAL(Int64, "Data.Int.Int64")
INTEGRAL(Word, "Data.Word.Word")
INTEGRAL(Word8, "Data.Word.Word8")
INTEGRAL(Word16, "Data.Word.Word16")
INTEGRAL(Word32, "Data.Word.Word32")
INTEGRAL(Word64, "Data.Word.Word64")

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl step start ratio = start (%) `step` numerator ratio `step` denominator ratio
  gunfold step start _ = step (step (start (%)))
  toConstr ratio = indexConstr (dataTypeOf ratio) 1
  dataTypeOf _ = let own = mkDataType "GHC.Real.Ratio" [mkConstr own ":%" [] Infix] in own

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data Monoid.All
deriving instance Data Monoid.Any
deriving instance Data a => Data [a]
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (Proxy a)
deriving instance Data a => Data (Monoid.Sum a)
deriving instance Data a => Data (Monoid.Product a)
deriving instance Data a => Data (Monoid.Dual a)
deriving instance Data a => Data (Monoid.First a)
deriving instance Data a => Data (Monoid.Last a)
deriving instance (Data a, Typeable b) => Data (Const a b)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g)
deriving instance Data Version
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance (Data a, Data b) => Data (Semigroup.Arg a b)
