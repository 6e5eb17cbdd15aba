{-# LANGUAGE ScopedTypeVariables #-}
-- Types as values, and casts that compare them.
module Data.Typeable
  ( Typeable, TypeRep, TyCon, Proxy (..), (:~:) (..), (:~~:) (..)
  , typeOf, typeRep, cast, eqT, gcast, gcast1, gcast2
  , rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , tyConPackage, tyConModule, tyConName, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4
  ) where

import Data.Proxy
import Data.Type.Equality
import Purec.Typeable hiding (TypeRep, typeRep)

type TypeRep = SomeTypeRep

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy :: Proxy a)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep = someTypeRep

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = if typeRep (Proxy :: Proxy a) == typeRep (Proxy :: Proxy b) then Just (asSameType Refl) else Nothing

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast a = fmap (\same -> castWith same a) eqT

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = fmap (\Refl -> x) (eqT :: Maybe (a :~: b))

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = fmap (\Refl -> x) (eqT :: Maybe (t :~: u))

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = fmap (\Refl -> x) (eqT :: Maybe (t :~: u))

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = rep `seq` ()

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy parameter result = fromShape (Applied (Applied arrowShape (someShape parameter)) (someShape result))

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case arrowParts (someShape function) of
  Just (parameter, result) | parameter == someShape argument -> Just (fromShape result)
  _ -> Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp rep = fmap (map fromShape) (spine (someShape rep))

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)
