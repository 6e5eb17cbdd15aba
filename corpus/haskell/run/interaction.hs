-- `interact` on UTF-8 text.
import Data.Char (toUpper)

main :: IO ()
main = interact (unlines . zipWith describe [1 :: Int ..] . takeWhile (/= "stop") . lines)
  where describe number line = show number ++ ": " ++ map toUpper (unwords (reverse (words line))) ++ " " ++ show (length line)
