-- Copies standard input to standard output as text, in the way that the argument names.
import Control.Monad
import System.Environment
import System.IO

main :: IO ()
main = getArgs >>= \arguments -> case arguments of
  ["interact"] -> interact (unlines . lines)
  ["getLine"] -> let copy = isEOF >>= \ended -> unless ended (getLine >>= putStrLn >> copy) in copy
  ["readFile"] -> readFile "/dev/stdin" >>= writeFile "/dev/stdout"
  _ -> fail "the argument is interact, getLine or readFile"
