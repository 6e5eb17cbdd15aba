{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- An interpreter in a stack of monad transformers, with Data.Tree, Data.Bifunctor and Control.Arrow.
import Control.Applicative
import Control.Arrow ((&&&), (***), (>>>))
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.Writer
import Data.Bifunctor
import Data.Tree

data Term = Number Int | Name String | Divide Term Term | Let String Term Term | Try Term Term

newtype Eval a = Eval { unEval :: ReaderT [(String, Int)] (ExceptT String (Writer [String])) a }
  deriving (Functor, Applicative, Monad)

evaluate :: Term -> Eval Int
evaluate (Number n) = return n
evaluate (Name name) = Eval (asks (lookup name) >>= maybe (lift (throwE ("unbound " ++ name))) return)
evaluate (Let name bound body) = evaluate bound >>= \n -> Eval (local ((name, n) :) (unEval (evaluate body)))
evaluate (Try risky fallback) = Eval (unEval (evaluate risky) <|> unEval (evaluate fallback))
evaluate (Divide a b) = do
  (n, d) <- liftA2 (,) (evaluate a) (evaluate b)
  Eval . lift $ lift (tell [show n ++ "/" ++ show d]) >> if d == 0 then throwE "zero" else return (n `div` d)

main :: IO ()
main = do
  let run term = runWriter (runExceptT (runReaderT (unEval (evaluate term)) []))
      broken = Divide (Number 1) (Number 0)
  mapM_ (print . run) [Let "x" (Number 6) (Divide (Name "x") (Number 2)), Try broken (Number 9), Try broken (Name "y")]
  runMaybeT (lift (putStrLn "first") >> empty >> lift (putStrLn "never")) >>= print
  print (runWriter (censor reverse (listen (tell "ab" >> tell "c"))), runExcept (catchE (throwE 1) (return . succ)) :: Either () Int)
  print ((length &&& reverse >>> negate *** take 1) "abc", bimap succ show (1, 2), first length (Left "ab" :: Either String ()))
  let tree = unfoldTree (\n -> (n, [d | d <- [2 .. n - 1], n `mod` d == 0])) (12 :: Int)
  print (flatten tree, levels tree, foldTree (\n ns -> n + sum ns) tree, last (subForest tree))
  putStr (drawTree (fmap show tree))
