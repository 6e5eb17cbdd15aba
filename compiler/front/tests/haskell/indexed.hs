{-# LANGUAGE GADTs, DataKinds, TypeFamilyDependencies, TypeOperators, PolyKinds, ConstraintKinds, RankNTypes #-}
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances, ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving, TypeApplications, StandaloneKindSignatures, EmptyCase #-}
import Data.Dynamic
import Data.Kind
import Data.Typeable
import GHC.Records
import GHC.TypeLits

data Term a where
  Number :: Int -> Term Int
  IsZero :: Term Int -> Term Bool
  Choose :: Term Bool -> Term a -> Term a -> Term a
  Pair :: Term a -> Term b -> Term (a, b)
  First :: { whole :: Term (a, b) } -> Term a

deriving instance Show (Term a)

run :: Term a -> a
run (Number n) = n
run (IsZero n) = run n == 0
run (Choose c a b) = if run c then run a else run b
run (Pair a b) = (run a, run b)
run (First pair) = fst (run pair)
-- Refused: bad :: Term a -> a; bad (Number n) = n == 0 -- expected
-- Refused: bad :: Term a -> a -> Int; bad (Choose _ _ _) a = a -- expected
-- Refused: bad :: Term a -> a -> Int; bad t a = (case t of { Number n -> n }) + a -- expected
-- Refused: bad = IsZero (IsZero (Number 1)) -- expected
-- Refused: data Bad a where { Bad :: Maybe a } -- must be an instance of

data Peano = Zero | Next Peano

type Vector :: Peano -> Type -> Type
data Vector n a where
  Nil :: Vector 'Zero a
  (:>) :: a -> Vector n a -> Vector ('Next n) a
infixr 5 :>

deriving instance Show a => Show (Vector n a)

type family Plus a b where
  Plus Zero b = b
  Plus (Next a) b = Next (Plus a b)

append :: Vector n a -> Vector m a -> Vector (Plus n m) a
append Nil bs = bs
append (a :> as) bs = a :> append as bs
-- Refused: bad :: Vector n a -> Vector (Plus n Zero) a; bad v = v -- expected
-- Refused: bad :: Vector Int a; bad = undefined -- kind
-- Refused: type instance Plus a b = a -- closed

data Row (ts :: [Type]) where
  End :: Row '[]
  (:&) :: t -> Row ts -> Row (t ': ts)
infixr 5 :&

type family All (c :: k -> Constraint) (ts :: [k]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)

cells :: All Show ts => Row ts -> [String]
cells End = []
cells (a :& rest) = show a : cells rest
-- Refused: bad = cells (not :& End) -- no instance

type family Same a b :: Bool where
  Same a a = True
  Same a b = False
-- Refused: bad :: a -> Proxy (Same a Int) -> Proxy False; bad _ p = p -- expected
-- Refused: bad :: a -> Proxy (Same a [a]) -> Proxy False; bad _ p = p -- expected

class Container f where
  type Element f
  type Element f = Int
  data Cursor f
  insert :: Element f -> f -> f
  start :: f -> Cursor f

instance Container [a] where
  type Element [a] = a
  data Cursor [a] = Before [a] | After deriving Show
  insert = (:)
  start = Before

instance Container Int where
  newtype Cursor Int = Bit Int deriving (Show, Eq)
  insert = (+)
  start = Bit
-- Refused: instance Container Bool where { type Element Char = Int } -- at the same types
-- Refused: instance Show (Element f) -- cannot be matched

type family Open a
type instance Open [a] = a
type instance Open [Int] = Int
-- Refused: type instance Open [Bool] = Int -- overlaps
-- Refused: type instance Open Bool = b -- `b` is not
-- Refused: type instance Open (Open a) = Int -- cannot be matched
-- Refused: bad :: Open -> Int; bad = undefined -- more argument

data family Store a
data instance Store (Maybe a) = Store a
-- Refused: data instance Store (f Int) = Other -- overlaps

type family Wide a = wide | wide -> a
type instance Wide Int = Integer
-- Refused: type instance Wide Word = Integer -- same result

narrow :: Wide a -> [a]
narrow _ = []

class Convert a b | a -> b where convert :: a -> b
instance Convert Int Bool where convert = odd
instance Convert a b => Convert [a] [b] where convert = map convert
-- Refused: instance Convert Int Char -- functional dependency
-- Refused: instance Convert Char [b] -- functional dependency

data Dictionary c = c => Dictionary

class a ~ Int => Whole a
instance Whole Int

successor :: Dictionary (Whole a) -> a -> Int
successor Dictionary a = a + 1

data Person = Person { age :: Int }

instance TypeError (Text "no showing " :<>: ShowType Person) => Show Person
-- Refused: bad = show (Person 1) -- no showing Person
-- Refused: instance Typeable Person -- only the compiler
-- Refused: bad :: Proxy (2 + 2) -> Proxy 5; bad p = p -- expected
-- Refused: bad :: a -> TypeRep; bad a = typeOf a -- Typeable a

main :: IO ()
main = do
  let term = First (Pair (Choose (IsZero (Number 0)) (Number 1) (Number 2)) (Number 3))
  print (term, run term)
  print (append ('a' :> 'b' :> Nil) ('c' :> Nil), cells (True :& "x" :& End))
  print (start (insert 'a' "b"), start (insert 1 (2 :: Int)), narrow (1 :: Integer))
  print (convert [[1, 2 :: Int]], successor Dictionary 1, getField @"age" (Person 3))
  print (natVal (Proxy @(2 ^ 70 + 3 - 1)), symbolVal (Proxy @(AppendSymbol "a" "b")))
  print (case someNatVal 12 of Just (SomeNat p) -> (natVal p, sameNat p (Proxy @12) == Nothing))
  print (typeOf (Just [not], 'a', ()), typeRep (Proxy @(Either Person)), cast 'a' :: Maybe Char, cast 'a' :: Maybe Int)
  print (toDyn not `dynApp` toDyn True, fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool)
