-- In binary mode a character is a byte, on files and on the standard handles.
import System.IO

main :: IO ()
main = do
  withBinaryFile "data.bin" WriteMode (\handle -> hPutStr handle "\xce\xbb\0\x141\n\xc3\xa9")
  readFile "data.bin" >>= print
  handle <- openBinaryFile "data.bin" ReadMode
  hGetLine handle >>= print
  hSetEncoding handle utf8 >> hGetContents handle >>= print
  getChar >>= print
  hSetBinaryMode stdin True >> getLine >>= print
  hSetBinaryMode stdout True >> getContents >>= putStr
  hSetBinaryMode stdout False >> putStrLn "é"
