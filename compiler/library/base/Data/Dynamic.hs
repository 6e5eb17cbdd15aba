{-# LANGUAGE PatternSynonyms, ScopedTypeVariables #-}
-- A value of any type, with that type.
module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Type.Reflection

data Dynamic = forall a. Dynamic (TypeRep a) a

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) = showString "<<" . shows rep . showString ">>"

toDyn :: Typeable a => a -> Dynamic
toDyn a = Dynamic typeRep a

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = maybe fallback id (fromDynamic dynamic)

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep a) = fmap (\HRefl -> a) (eqTypeRep rep (typeRep :: TypeRep a))

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (Fun parameter result) f) (Dynamic argument a) = fmap (\HRefl -> Dynamic result (f a)) (eqTypeRep parameter argument)
dynApply _ _ = Nothing

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f a = maybe (errorWithoutStackTrace message) id (dynApply f a)
  where message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show a

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep
