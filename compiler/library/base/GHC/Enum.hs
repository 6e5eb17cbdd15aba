-- Enumerations.
module GHC.Enum (Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen) where

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom a = map toEnum [fromEnum a .. fromEnum (maxBound `asTypeOf` a)]

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen a b = map toEnum [fromEnum a, fromEnum b .. fromEnum (if fromEnum b >= fromEnum a then maxBound else minBound `asTypeOf` a)]
