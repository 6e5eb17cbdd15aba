-- The modules of `mtl`, as far as they need no class, and Control.DeepSeq. The last line must fail.
import Control.DeepSeq
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import qualified Data.Map as Map

data Account = Account String [Int]

instance NFData Account where
  rnf (Account owner entries) = owner `deepseq` rnf entries

spend :: Int -> ExceptT String (State Int) ()
spend amount = do
  balance <- lift get
  when (amount > balance) (throwError ("short by " ++ show (amount - balance)))
  lift (put (balance - amount))

main :: IO ()
main = do
  print (runState (runExceptT (mapM_ spend [3, 4, 5])) 10, evalState (runExceptT (spend 1 `catchError` (liftEither . Left . reverse))) 0)
  print (runReader (local (+ 1) (asks show)) 1, execWriter (forM_ [1 .. 4] (tell . Sum)), runIdentity (return 'x'))
  evalStateT (forM_ "ab" (\c -> modify (c :) >> get >>= liftIO . putStrLn)) ""
  print $!! force (Map.fromList [(1 :: Int, Just "a")], [Left 'a', Right (2.5 :: Double)])
  Account "a" [1, undefined] `deepseq` putStrLn "never"
