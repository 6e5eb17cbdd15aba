{-# LANGUAGE ImplicitParams, PatternSynonyms, ScopedTypeVariables #-}
-- Types as values that are indexed by those types.
module Type.Reflection
  ( Typeable, typeRep, withTypeable, (:~:) (..), (:~~:) (..), TypeRep, typeOf, pattern App, pattern Con, pattern Fun
  , typeRepTyCon, rnfTypeRep, eqTypeRep, splitApps, SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Type.Equality
import Purec.Typeable

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep a b = if shapeOf a == shapeOf b then Just (asSameType HRefl) else Nothing

instance TestEquality TypeRep where
  testEquality a b = fmap (\HRefl -> Refl) (eqTypeRep a b)

-- A stand-in for a type that is known only at run time.
data Reflected

instance (?shape :: Shape) => Typeable Reflected where
  typeRep = TypeRep ?shape

data Instance a = Typeable a => Instance

withTypeable :: forall a r. TypeRep a -> (Typeable a => r) -> r
withTypeable rep r = case asSameType (let ?shape = shapeOf rep in Instance :: Instance Reflected) :: Instance a of
  Instance -> r

data Parts t where
  Application :: TypeRep f -> TypeRep a -> Parts (f a)
  Function :: TypeRep a -> TypeRep b -> Parts (a -> b)
  Whole :: Parts t

application, function :: TypeRep t -> Parts t
application (TypeRep (Applied f a)) = asSameType (Application (TypeRep f) (TypeRep a))
application _ = Whole
function rep = maybe Whole (\(a, b) -> asSameType (Function (TypeRep a) (TypeRep b))) (arrowParts (shapeOf rep))

pattern App :: forall t. () => forall f a. t ~ f a => TypeRep f -> TypeRep a -> TypeRep t
pattern App f a <- (application -> Application f a)
  where App f a = TypeRep (Applied (shapeOf f) (shapeOf a))

pattern Fun :: forall t. () => forall a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun a b <- (function -> Function a b)
  where Fun a b = TypeRep (Applied (Applied arrowShape (shapeOf a)) (shapeOf b))

pattern Con :: TyCon -> TypeRep t
pattern Con constructor <- TypeRep (Named constructor)

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps rep = fmap (map fromShape) (spine (shapeOf rep))

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = fst . splitApps

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep rep) = typeRepTyCon rep

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep rep = rep `seq` ()

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep rep = rep `seq` ()
