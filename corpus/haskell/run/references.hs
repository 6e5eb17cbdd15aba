-- Data.IORef and Data.Array.IO.
import Control.Monad
import Data.Array.IO
import Data.IORef

counter :: IO (IO Int)
counter = do
  count <- newIORef 0
  return (atomicModifyIORef' count (\n -> (n + 1, n)))

main :: IO ()
main = do
  [first, second] <- replicateM 2 counter
  sequence [first, first, second, first] >>= print
  history <- newIORef []
  mapM_ (\n -> modifyIORef history (n :)) "abc"
  modifyIORef' history reverse >> readIORef history >>= putStrLn
  other <- newIORef undefined
  writeIORef other "set" >> print (history == other, other == other)
  doors <- newArray (1, 100) False :: IO (IOUArray Int Bool)
  forM_ [1 .. 100] $ \pass -> forM_ [pass, 2 * pass .. 100] $ \door -> readArray doors door >>= writeArray doors door . not
  getAssocs doors >>= print . map fst . filter snd
  names <- newListArray ('a', 'c') (words "x y z") :: IO (IOArray Char String)
  writeArray names 'b' "changed"
  liftM2 (,) (getBounds names) (getElems names) >>= print
