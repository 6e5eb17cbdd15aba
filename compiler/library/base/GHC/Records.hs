{-# LANGUAGE AllowAmbiguousTypes #-}
-- A record's fields by name. The compiler makes an instance for each label that is in scope.
module GHC.Records (HasField (..)) where

class HasField label record field | label record -> field where
  getField :: record -> field
