-- The operations of Core, at the types that the library uses them at.

foreign import primitive "Seq" seq :: a -> b -> b
