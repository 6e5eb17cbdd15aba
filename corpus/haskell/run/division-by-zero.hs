-- Division that can fail is not done before its guard, or before earlier output.
share :: Int -> Int -> Int
share total people = let each = total `div` people in if people == 0 then 0 else each + each

main :: IO ()
main = do
  print (map (share 12) [3, 0, 4])
  mapM_ (\people -> putStrLn "dividing" >> print (12 `quot` people :: Int)) [2, 1, 0, 5]
