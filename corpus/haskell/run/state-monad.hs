-- Control.Monad.Trans.State and Class, alone and over lists, Maybe and IO.
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.State
import qualified Control.Monad.Trans.State.Strict as Strict
import Data.List (delete)

fresh :: State Int String
fresh = state (\n -> ('v' : show n, n + 1))

choose :: StateT [Int] [] Int
choose = do
  unused <- get
  digit <- lift unused
  put (delete digit unused)
  return digit

sums :: [(Int, Int, Int)]
sums = flip evalStateT [1 .. 5] $ do
  [a, b, c] <- replicateM 3 choose
  guard (a + b == c && a < b)
  return (a, b, c)

item :: Char -> StateT String Maybe Char
item wanted = do
  c : rest <- get
  guard (c == wanted)
  c <$ put rest

main :: IO ()
main = do
  print (runState (replicateM 3 fresh) 7, execState (withState (* 2) fresh) 4, evalState (gets (+ 1)) 1)
  print (sums, runStateT (item 'x' `mplus` item 'a' >> item 'b') "abc", runStateT (item 'a') "")
  print (evalState (undefined >> put 1 >> get) 0, runState (mapState (\(a, s) -> (s, length a)) fresh) 10)
  total <- flip Strict.execStateT 0 $ forM_ [1 .. 3] $ \n -> do
    Strict.modify' (+ n)
    Strict.get >>= liftIO . print
  print total
