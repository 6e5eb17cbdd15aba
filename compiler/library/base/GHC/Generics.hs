{-# LANGUAGE CPP, DataKinds, MagicHash, TypeFamilies, GeneralizedNewtypeDeriving, ScopedTypeVariables #-}
-- Any data type as a sum of products. The compiler derives `Generic` and `Generic1` from the names here.
module GHC.Generics
  ( V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord, Rec0, R, D1, C1, S1, D, C, S
  , Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  , Generic (..), Generic1 (..)
  ) where

import Control.Applicative
import Control.Monad (MonadPlus)
import Data.Complex (Complex (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Ix (Ix)
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Monoid as Monoid
import Data.Ord (Down (..))
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import Data.Void (Void)
import Data.Version (Version (..))
import GHC.TypeLits
import Purec.Base (Addr#, Char#, Double#, Float#, Int#, Word#)
import Purec.Pointer (Ptr)
import System.Exit (ExitCode (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

data V1 p deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic)

data U1 p = U1 deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

newtype Par1 p = Par1 { unPar1 :: p }
  deriving (Eq, Ord, Read, Show, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

newtype Rec1 f p = Rec1 { unRec1 :: f p }
  deriving (Eq, Ord, Read, Show, Semigroup, Monoid, Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, Generic, Generic1)

newtype K1 (i :: Type) c p = K1 { unK1 :: c }
  deriving (Eq, Ord, Read, Show, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

newtype M1 (i :: Type) (c :: Meta) f p = M1 { unM1 :: f p }
  deriving (Eq, Ord, Read, Show, Semigroup, Monoid, Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, Generic, Generic1)

data (f :+: g) p = L1 (f p) | R1 (g p) deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

data (f :*: g) p = f p :*: g p deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

newtype (f :.: g) p = Comp1 { unComp1 :: f (g p) }
  deriving (Eq, Ord, Read, Show, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

instance Semigroup (V1 p) where
  v <> _ = v

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 a = Par1 (f a)

instance Monad Par1 where
  Par1 a >>= f = f a

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 a <*> K1 b = K1 (a <> b)

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure a = pure a :*: pure a
  (f :*: g) <*> (a :*: b) = (f <*> a) :*: (g <*> b)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (a :*: b) >>= f = (a >>= \x -> case f x of left :*: _ -> left) :*: (b >>= \x -> case f x of _ :*: right -> right)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure a = Comp1 (pure (pure a))
  Comp1 f <*> Comp1 a = Comp1 (liftA2 (<*>) f a)

data family URec a (p :: k)

data instance URec (Ptr ()) p = UAddr { uAddr# :: Addr# }
data instance URec Char p = UChar { uChar# :: Char# }
data instance URec Double p = UDouble { uDouble# :: Double# }
data instance URec Float p = UFloat { uFloat# :: Float# }
data instance URec Int p = UInt { uInt# :: Int# }
data instance URec Word p = UWord { uWord# :: Word# }

type UAddr = URec (Ptr ())
type UChar = URec Char
type UDouble = URec Double
type UFloat = URec Float
type UInt = URec Int
type UWord = URec Word

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Read, Show, Generic)

data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ level) = level

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> String
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c (f :: k -> Type) (a :: k) -> String
  conFixity :: t c (f :: k -> Type) (a :: k) -> Fixity
  conIsRecord :: t c (f :: k -> Type) (a :: k) -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> String
  selSourceUnpackedness :: t s (f :: k -> Type) (a :: k) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k -> Type) (a :: k) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k -> Type) (a :: k) -> DecidedStrictness

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Demoted wraps Bool) => Datatype ('MetaData name home package wraps) where
  datatypeName _ = symbolVal (Proxy :: Proxy name)
  moduleName _ = symbolVal (Proxy :: Proxy home)
  packageName _ = symbolVal (Proxy :: Proxy package)
  isNewtype _ = demoted (Proxy :: Proxy wraps)

instance (KnownSymbol name, Demoted fixity Fixity, Demoted record Bool) => Constructor ('MetaCons name fixity record) where
  conName _ = symbolVal (Proxy :: Proxy name)
  conFixity _ = demoted (Proxy :: Proxy fixity)
  conIsRecord _ = demoted (Proxy :: Proxy record)

instance (Demoted label String, Demoted packing SourceUnpackedness, Demoted source SourceStrictness, Demoted decided DecidedStrictness)
  => Selector ('MetaSel label packing source decided) where
  selName _ = demoted (Proxy :: Proxy label)
  selSourceUnpackedness _ = demoted (Proxy :: Proxy packing)
  selSourceStrictness _ = demoted (Proxy :: Proxy source)
  selDecidedStrictness _ = demoted (Proxy :: Proxy decided)

-- The value that a promoted constructor stands for.
class Demoted t a where
  demoted :: Proxy t -> a

instance Demoted 'False Bool where demoted _ = False
instance Demoted 'True Bool where demoted _ = True
instance Demoted 'Nothing String where demoted _ = ""
instance KnownSymbol label => Demoted ('Just label) String where demoted _ = symbolVal (Proxy :: Proxy label)
instance Demoted 'PrefixI Fixity where demoted _ = Prefix
instance (Demoted side Associativity, KnownNat level) => Demoted ('InfixI side level) Fixity where
  demoted _ = Infix (demoted (Proxy :: Proxy side)) (fromInteger (natVal (Proxy :: Proxy level)))
instance Demoted 'LeftAssociative Associativity where demoted _ = LeftAssociative
instance Demoted 'RightAssociative Associativity where demoted _ = RightAssociative
instance Demoted 'NotAssociative Associativity where demoted _ = NotAssociative
instance Demoted 'NoSourceUnpackedness SourceUnpackedness where demoted _ = NoSourceUnpackedness
instance Demoted 'SourceNoUnpack SourceUnpackedness where demoted _ = SourceNoUnpack
instance Demoted 'SourceUnpack SourceUnpackedness where demoted _ = SourceUnpack
instance Demoted 'NoSourceStrictness SourceStrictness where demoted _ = NoSourceStrictness
instance Demoted 'SourceLazy SourceStrictness where demoted _ = SourceLazy
instance Demoted 'SourceStrict SourceStrictness where demoted _ = SourceStrict
instance Demoted 'DecidedLazy DecidedStrictness where demoted _ = DecidedLazy
instance Demoted 'DecidedStrict DecidedStrictness where demoted _ = DecidedStrict
instance Demoted 'DecidedUnpack DecidedStrictness where demoted _ = DecidedUnpack

deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic ()
deriving instance Generic Void
deriving instance Generic ExitCode
deriving instance Generic Version
deriving instance Generic Monoid.All
deriving instance Generic Monoid.Any
deriving instance Generic (Monoid.Alt f a)
deriving instance Generic (Monoid.Ap f a)
deriving instance Generic (Semigroup.Arg a b)
deriving instance Generic (Const a b)
deriving instance Generic (Either a b)
deriving instance Generic (Compose f g a)
deriving instance Generic (Functor.Product f g a)
deriving instance Generic (Functor.Sum f g a)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic [a]

#define BOTH(T) deriving instance Generic (T a); deriving instance Generic1 T
BOTH(Maybe)
BOTH(NonEmpty)
BOTH(Identity)
BOTH(ZipList)
BOTH(Down)
BOTH(Complex)
BOTH(Proxy)
BOTH(Monoid.Sum)
BOTH(Monoid.Product)
BOTH(Monoid.Dual)
BOTH(Monoid.First)
BOTH(Monoid.Last)
BOTH(Semigroup.Min)
BOTH(Semigroup.Max)
BOTH(Semigroup.First)
BOTH(Semigroup.Last)

deriving instance Generic (Monoid.Endo a)
deriving instance Generic1 []
deriving instance Generic1 (Either a)
deriving instance Generic1 ((,) a)
deriving instance Generic1 ((,,) a b)
deriving instance Generic1 (Const a)
deriving instance Generic1 (Functor.Product f g)
deriving instance Generic1 (Functor.Sum f g)
deriving instance Functor f => Generic1 (Compose f g)
