-- Control.Monad.ST, Data.STRef and Data.Array.ST.
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef

fibonacci :: Int -> Integer
fibonacci n = runST $ do
  current <- newSTRef 0
  next <- newSTRef 1
  replicateM_ n $ do
    a <- readSTRef current
    readSTRef next >>= writeSTRef current
    modifySTRef' next (+ a)
  readSTRef current

representative :: STUArray s Int Int -> Int -> ST s Int
representative parents node = do
  parent <- readArray parents node
  if parent == node then return node else do
    top <- representative parents parent
    writeArray parents node top
    return top

components :: Int -> [(Int, Int)] -> UArray Int Int
components count edges = runSTUArray $ do
  parents <- newListArray (1, count) [1 ..]
  forM_ edges $ \(a, b) -> join (writeArray parents <$> representative parents a <*> representative parents b)
  mapM_ (representative parents) [1 .. count]
  return parents

buckets :: [String] -> Array Int [String]
buckets names = runSTArray (do
  table <- newArray (1, 4) []
  forM_ names $ \name -> readArray table (length name) >>= writeArray table (length name) . (name :)
  return table)

snapshots :: ST s (Array Int Char, [(Int, Char)], String)
snapshots = do
  table <- thaw (listArray (0, 2) "abc" :: Array Int Char) :: ST s (STArray s Int Char)
  before <- freeze table
  writeArray table 1 'x'
  (,,) before <$> getAssocs table <*> (mapArray succ table >>= mapIndices (0, 1) (2 -) >>= getElems)

main :: IO ()
main = do
  print (fibonacci 100, components 7 [(1, 2), (3, 4), (2, 4), (6, 7)])
  print (buckets (words "a to be or not seen"), runST snapshots)
  print (runST (do { a <- newSTRef 1; b <- newSTRef 1; modifySTRef a undefined; return (a == a, a == b) }))
  print (runST (newSTRef 2 >>= \outer -> modifySTRef outer (\n -> runST (newSTRef n >>= readSTRef) + 1) >> readSTRef outer))
  stToIO (newSTRef "shared" >>= readSTRef) >>= putStrLn
