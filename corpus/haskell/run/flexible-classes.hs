{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses #-}
-- Classes of several parameters, and instances and contexts that name whole types.
class Convert a b where
  convert :: a -> b

instance Convert Int String where convert = show
instance Convert Bool Int where convert = fromEnum
instance Convert a b => Convert (Maybe a) [b] where convert = maybe [] (pure . convert)

class Monad m => Logs m message where
  record :: message -> m ()

instance Logs IO String where record = putStrLn
instance Logs ((,) [Int]) Int where record n = ([n], ())

class Pretty a where
  pretty :: a -> String

instance Pretty [Char] where pretty = id
instance Pretty (Int, Bool) where pretty (n, b) = show n ++ if b then "!" else "?"

announce :: (Convert a String, Logs m String) => a -> m ()
announce a = record ("got " ++ convert a)

main :: IO ()
main = do
  announce (7 :: Int)
  print (convert (Just True) :: [Int], mapM_ record [1, 2 :: Int] :: ([Int], ()))
  putStrLn (pretty "text " ++ pretty (3 :: Int, True))
