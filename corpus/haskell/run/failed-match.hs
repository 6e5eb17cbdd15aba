-- A failed match ends the program with status 1, but only once it is evaluated.
name :: Int -> String
name 1 = "one"
name 2 = "two"

main :: IO ()
main = do
  let Just unused = Nothing :: Maybe Int
  print (length [name 3, show unused])
  mapM_ (putStrLn . name) [1 ..]
