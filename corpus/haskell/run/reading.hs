-- Derived Read, and Text.Read.
import Text.Read (readEither, readMaybe)

data Shape = Dot | Circle Double | Shape :+: Shape | Box { width, height :: Int } deriving (Eq, Show, Read)

infixr 5 :+:

newtype Tagged a = Tagged [(String, Maybe a)] deriving (Show, Read)

tokens :: String -> [String]
tokens text = case lex text of
  [(token@(_ : _), rest)] -> token : tokens rest
  _ -> []

main :: IO ()
main = do
  let shape = Circle (-1.5) :+: (Box 2 (-3) :+: Dot)
  print (shape, read (show shape) == shape, read " ( Box{width=1 , height = 2} ) " :: Shape)
  print (map readMaybe ["12", " -7 ", "0x1F", "1.5", "", "1 2", "(3)"] :: [Maybe Int])
  print (readEither "Circle" :: Either String Shape, readMaybe "Circle (-1)" :: Maybe Shape)
  print (read "Tagged [(\"a\\n\", Just 'x'), (['b'], Nothing)]" :: Tagged Char, read "(LT,[(),()],Left True)" :: (Ordering, [()], Either Bool Int))
  print (reads "12 rest" :: [(Int, String)], tokens "f x' = 1.5e3 >>= \"s t\" `op` ['c']")
