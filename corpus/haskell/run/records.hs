-- Records, newtypes, synonyms and strict fields. The last line must fail.
type Name = String
type Table key = [(key, Person)]

newtype Age = Age { years :: Int } deriving (Eq, Ord, Show)

data Person
  = Adult { name :: Name, age :: !Age, employer :: Maybe Name }
  | Child { name :: Name, age :: !Age }
  deriving (Eq, Show)

data Box a = Box { content :: a, sealed :: Bool } deriving Show

birthday :: Person -> Person
birthday Child { name = own, age = Age 17 } = Adult { age = Age 18, name = own, employer = Nothing }
birthday person = person { age = Age (years (age person) + 1) }

isChild :: Person -> Bool
isChild Child {} = True
isChild _ = False

main :: IO ()
main = do
  let people = zip [1 ..] [Child "a" (Age 17), Child "b" (Age 3), Adult "c" (Age 40) (Just "d")] :: Table Int
  mapM_ (print . fmap birthday) people
  print (map (name . snd) (filter (isChild . snd) people), (Box 'x' True) { content = [1.5] })
  print (isChild (Child undefined (Age 1)), case undefined of Age _ -> "a newtype is not evaluated")
  print (isChild (Child "e" undefined))
