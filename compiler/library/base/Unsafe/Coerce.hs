-- A cast that nothing checks. It is a promise by the programmer.
module Unsafe.Coerce (unsafeCoerce) where

foreign import primitive "Cast" unsafeCoerce :: a -> b
