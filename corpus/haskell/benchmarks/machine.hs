-- The State monad: a stack machine that runs a loop n times, and a labelled tree.
-- sizes: small 30, full 6000000
import Control.Monad
import Control.Monad.Trans.State.Strict
import System.Environment (getArgs)

data Instruction = Push Int | Add | Multiply | Modulo | Duplicate | Swap | Store | Load

data Machine = Machine { stack :: [Int], register :: !Int, cycles :: !Int }

push :: Int -> State Machine ()
push value = value `seq` modify' (\machine -> machine { stack = value : stack machine })

pop :: State Machine Int
pop = do
  machine <- get
  case stack machine of
    top : rest -> put machine { stack = rest } >> return top
    [] -> error "the stack is empty"

execute :: Instruction -> State Machine ()
execute instruction = do
  modify' (\machine -> machine { cycles = cycles machine + 1 })
  case instruction of
    Push value -> push value
    Add -> liftM2 (+) pop pop >>= push
    Multiply -> liftM2 (*) pop pop >>= push
    Modulo -> liftM2 (flip mod) pop pop >>= push
    Duplicate -> pop >>= \top -> push top >> push top
    Swap -> do { a <- pop; b <- pop; push a; push b }
    Store -> pop >>= \top -> modify' (\machine -> machine { register = top })
    Load -> gets register >>= push

program :: [Instruction]
program = [Load, Duplicate, Multiply, Push 12345, Swap, Add, Push 1000003, Modulo, Store]

data Tree a = Leaf a | Branch (Tree a) (Tree a)

build :: Int -> State Int (Tree Int)
build 1 = do
  label <- get
  put $! label + 1
  return (Leaf label)
build n = Branch <$> build (n `div` 2) <*> build (n - n `div` 2)

weigh :: Tree Int -> Int
weigh (Leaf label) = label
weigh (Branch left right) = (3 * weigh left + weigh right) `mod` 1000003

mix :: Int -> State Int ()
mix n = forM_ [1 .. n] $ \i -> do
  seed <- get
  when (odd (seed + i)) $ put $! seed * 31 + i
  modify' (+ 3)

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let final = execState (replicateM_ size (mapM_ execute program)) (Machine [] 2 0)
  print (register final, cycles final)
  print (sum [weigh (evalState (build 100) start) | start <- [0 .. size `div` 30]])
  print (execState (mix (10 * size)) 1)
