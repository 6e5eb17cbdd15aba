-- Text: prints and parses n small documents, with parser combinators.
-- sizes: small 2, full 12000
import Control.Applicative
import Data.Char (digitToInt, isDigit, isSpace)
import Data.List (foldl', intercalate)
import System.Environment (getArgs)

data Json = Null | Boolean Bool | Number Int | Text String | List [Json] | Object [(String, Json)]
  deriving Eq

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = p >>= pure . f

instance Applicative Parser where
  pure a = Parser (\input -> Just (a, input))
  pf <*> pa = pf >>= \f -> fmap f pa

instance Monad Parser where
  p >>= f = Parser $ \input -> case parse p input of
    Nothing -> Nothing
    Just (a, rest) -> parse (f a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser (\input -> parse p input <|> parse q input)

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser $ \input -> case input of
  c : rest | wanted c -> Just (c, rest)
  _ -> Nothing

symbol :: String -> Parser ()
symbol name = mapM_ (satisfy . (==)) name <* many (satisfy isSpace)

commaSeparated :: Parser a -> Parser [a]
commaSeparated item = (:) <$> item <*> many (symbol "," *> item) <|> pure []

json :: Parser Json
json = Null <$ symbol "null"
  <|> Boolean True <$ symbol "true"
  <|> Boolean False <$ symbol "false"
  <|> Number . foldl' (\n d -> 10 * n + digitToInt d) 0 <$> some (satisfy isDigit)
  <|> Text <$> quoted
  <|> List <$> (symbol "[" *> commaSeparated json <* symbol "]")
  <|> Object <$> (symbol "{" *> commaSeparated field <* symbol "}")
  where
    quoted = satisfy (== '"') *> many (satisfy (/= '"')) <* symbol "\""
    field = (,) <$> quoted <* symbol ":" <*> json

render :: Json -> String
render Null = "null"
render (Boolean b) = if b then "true" else "false"
render (Number n) = show n
render (Text text) = show text
render (List items) = "[" ++ intercalate ", " (map render items) ++ "]"
render (Object fields) = "{" ++ intercalate ", " [show name ++ ": " ++ render value | (name, value) <- fields] ++ "}"

document :: Int -> Int -> Json
document 0 seed = [Null, Boolean (even seed), Number (seed * seed), Text ("item " ++ show seed)] !! (seed `mod` 4)
document depth seed
  | odd depth = List [document (depth - 1) (seed + i) | i <- [1 .. 4]]
  | otherwise = Object [("key" ++ show i, document (depth - 1) (seed * i)) | i <- [1 .. 3]]

roundTrip :: Json -> Int
roundTrip value = if parse json text == Just (value, "") then length text else error "the document changed"
  where text = render value

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  putStrLn (render (document 2 size))
  print (sum [roundTrip (document 3 seed) | seed <- [1 .. size]])
