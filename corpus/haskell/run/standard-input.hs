-- Standard input by character, by line and all at once.
import Control.Monad
import System.IO
import System.IO.Error

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  count <- readLn
  rows <- replicateM count (map read . words <$> getLine) :: IO [[Int]]
  print (map sum rows)
  sequence [hLookAhead stdin, getChar, hGetChar stdin] >>= putStrLn
  isEOF >>= print
  rest <- getContents
  tryIOError getLine >>= either (print . isIllegalOperation) putStrLn
  print (lines rest)
