-- The classes of mtl over several stacks, parsers from base, and lazy state threads.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.RWS
import Control.Monad.Reader
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.STM
import Control.Concurrent.STM.TVar
import Control.Monad.State.Strict
import Control.Monad.Writer
import Data.Char
import qualified Data.STRef.Lazy as Lazy
import Text.ParserCombinators.ReadP hiding (get)
import Text.Read (readEither, readMaybe)

countDown :: (MonadReader Int m, MonadState Int m, MonadWriter [Int] m, MonadError String m) => m Int
countDown = do
  step <- ask
  left <- state (\n -> (n - step, n - step))
  when (left < 0) (throwError ("past zero by " ++ show (-left)))
  tell [left]
  if left == 0 then return step else local (+ 1) countDown

recovering :: (MonadReader Int m, MonadState Int m, MonadWriter [Int] m, MonadError String m) => m (Int, [Int])
recovering = listen (censor reverse countDown `catchError` \text -> gets (+ length text))

expression :: ReadP Int
expression = chainl1 term (((+) <$ char '+') <++ ((-) <$ char '-'))
  where term = chainl1 atom ((*) <$ char '*')
        atom = (read <$> munch1 isDigit) <++ between (char '(') (char ')') expression

main :: IO ()
main = do
  forM_ [10, 12] $ \start -> do
    print (runRWS (runExceptT recovering) 1 start)
    print (runExcept (runRWST recovering 1 start))
    print (runWriter (runExceptT (runStateT (runReaderT recovering 1) start)))
  print (runCont (runStateT (callCC (\leave -> put 1 >> leave 'a' >> return 'b')) (0 :: Int)) id)
  print (readP_to_S expression "2*(3+4)-5")
  print (readP_to_S (sepBy (many1 (satisfy isAlpha)) (char ',') <* eof) "ab,c")
  print (readMaybe " ( 1 , \"a\" ) " :: Maybe (Int, String), readEither "1 2" :: Either String Int)
  print (take 5 (Lazy.runST (Lazy.newSTRef (1 :: Int) >>= \r -> sequence (repeat (Lazy.modifySTRef r (* 2) >> Lazy.readSTRef r)))))
  balance <- newTVarIO (5 :: Int)
  atomically ((modifyTVar' balance (subtract 9) >> readTVar balance >>= check . (>= 0)) `orElse` modifyTVar' balance (+ 1))
  readTVarIO balance >>= print
