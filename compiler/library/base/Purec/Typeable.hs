{-# LANGUAGE ScopedTypeVariables #-}
-- Types as values. The compiler makes the instance of `Typeable` for each type constructor.
module Purec.Typeable where

import Data.Kind (Type)

-- Its number tells it from every other in the program. Then come its package, module and name.
data TyCon = TyCon !Int String String String

-- It has no kinds, as the compiler's own types have none.
data Shape = Named !TyCon | Applied !Shape !Shape deriving (Eq, Ord)

type role TypeRep nominal
type TypeRep :: k -> Type
newtype TypeRep a = TypeRep Shape deriving (Eq, Ord)

data SomeTypeRep = forall a. SomeTypeRep !(TypeRep a)

class Typeable a where
  typeRep :: TypeRep a

instance (Typeable f, Typeable a) => Typeable (f a) where
  typeRep = TypeRep (Applied (shapeOf (typeRep :: TypeRep f)) (shapeOf (typeRep :: TypeRep a)))

-- Only for types that have been found to have one shape.
foreign import primitive "Cast" asSameType :: a -> b

constructorRep :: Int -> String -> String -> String -> TypeRep a
constructorRep number package home name = TypeRep (Named (TyCon number package home name))

shapeOf :: TypeRep a -> Shape
shapeOf (TypeRep shape) = shape

someShape :: SomeTypeRep -> Shape
someShape (SomeTypeRep rep) = shapeOf rep

fromShape :: Shape -> SomeTypeRep
fromShape shape = SomeTypeRep (TypeRep shape)

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRep :: TypeRep a)

spine :: Shape -> (TyCon, [Shape])
spine = walk []
  where
    walk arguments (Named constructor) = (constructor, arguments)
    walk arguments (Applied function argument) = walk (argument : arguments) function

-- The parameter and result of a function type.
arrowParts :: Shape -> Maybe (Shape, Shape)
arrowParts (Applied (Applied arrow parameter) result) | arrow == arrowShape = Just (parameter, result)
arrowParts _ = Nothing

arrowShape :: Shape
arrowShape = shapeOf (typeRep :: TypeRep (->))

tyConPackage, tyConModule, tyConName :: TyCon -> String
tyConPackage (TyCon _ package _ _) = package
tyConModule (TyCon _ _ home _) = home
tyConName (TyCon _ _ _ name) = if name == "->" then "FUN" else name

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()

instance Eq TyCon where
  TyCon a _ _ _ == TyCon b _ _ _ = a == b

instance Ord TyCon where
  compare (TyCon a _ _ _) (TyCon b _ _ _) = compare a b

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Eq SomeTypeRep where
  a == b = someShape a == someShape b

instance Ord SomeTypeRep where
  compare a b = compare (someShape a) (someShape b)

instance Show SomeTypeRep where
  showsPrec precedence rep = showsPrec precedence (someShape rep)

instance Show (TypeRep a) where
  showsPrec precedence rep = showsPrec precedence (shapeOf rep)

instance Show Shape where
  showsPrec precedence shape = case spine shape of
    (TyCon _ _ _ name, arguments) -> case (name, arguments) of
      ("->", [parameter, result]) -> showParen (precedence > 8) (showsPrec 9 parameter . showString " -> " . showsPrec 8 result)
      ("[]", [element]) -> showChar '[' . shows element . showChar ']'
      ('(' : ',' : commas, first : rest) | length commas == length rest ->
        showChar '(' . showsPrec 10 first . each "," 10 rest . showChar ')'
      (_, []) -> constructor name
      _ -> showParen (precedence > 9) (constructor name . each " " 10 arguments)
    where
      each separator level parts = foldr (\part rest -> showString separator . showsPrec level part . rest) id parts
      constructor name = showString (if name == "->" then "FUN" else name)
