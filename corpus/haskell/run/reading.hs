-- Derived Read, and Text.Read.
import Text.Read

data Shape = Dot | Circle Double | Shape :+: Shape | Box { width, height :: Int } deriving (Eq, Show, Read)

infixr 5 :+:

newtype Tagged a = Tagged [(String, Maybe a)] deriving (Show, Read)

data Command = Stop | Go Int | Say String Char | Both Command Command deriving Show

instance Read Command where
  readPrec = parens (choice [keyword "stop" >> return Stop, prec 10 go, prec 10 say, both])
    where
      keyword name = lexP >>= \lexeme -> if lexeme == Ident name then return () else pfail
      go = keyword "go" >> Go <$> (step readPrec <++ return 1)
      say = do { keyword "say"; String text <- lexP; Char c <- lexP; return (Say text c) }
      both = do { Punc "{" <- lexP; a <- reset readPrec; Symbol "&" <- lexP; b <- reset readPrec; Punc "}" <- lexP; return (Both a b) }
  readListPrec = readListPrecDefault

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
  print (map readMaybe ["[stop, (go 2), go]", "[{go 3 & say \"hi\" '!'}]", "[halt]"] :: [Maybe [Command]])
  print (map readMaybe ["Just go 1", "Just (go 1)"] :: [Maybe (Maybe Command)], readPrec_to_S (get >> look) 0 "ab")
  print [fst lexeme | text <- ["->", "..", "<$>", "", "_x"], lexeme <- readPrec_to_S lexP minPrec text]
