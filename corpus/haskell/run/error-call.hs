-- `error` ends the program with status 1, after the output so far.
withdraw :: Int -> Int -> Int
withdraw balance amount
  | amount > balance = error ("overdrawn by " ++ show (amount - balance))
  | otherwise = balance - amount

main :: IO ()
main = mapM_ print (scanl withdraw 100 [30, 50, 40, 10])
