{-# LANGUAGE RankNTypes #-}
-- State threads whose actions run only when a later result needs them.
module Purec.LazyST (ST (..), Token (..), runST, fixST, strictToLazyST, lazyToStrictST, stToIO) where

import Purec.Base (RealWorld, barrier, performInRegion)
import qualified Purec.Base as Strict
import Purec.Fix

-- To have one evaluated is to know that all earlier actions have run. Each is a new variable, so that the optimiser
-- cannot take two actions for the same pure expression.
data Token = Token !Strict.Codes

type role ST nominal representational
newtype ST s a = ST (Token -> (a, Token))

foreign import primitive "Cast" asIO :: Strict.ST s a -> IO a
foreign import primitive "Cast" asST :: IO a -> Strict.ST s a
foreign import primitive "Evaluate" evaluated :: a -> IO a

instance Functor (ST s) where
  fmap f m = m >>= return . f

instance Applicative (ST s) where
  pure a = ST (\token -> (a, token))
  functions <*> values = functions >>= \f -> fmap f values

instance Monad (ST s) where
  ST first >>= f = ST (\token -> let (a, next) = first token in case f a of ST second -> second next)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

newToken :: IO Token
newToken = fmap Token (Strict.newCodes 0)

runST :: (forall s. ST s a) -> a
runST m = case m of ST run -> performInRegion (fmap (fst . run) newToken)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\token -> let result = case f (fst result) of { ST run -> run token } in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\token -> performInRegion (evaluated token >>= \(Token old) -> Strict.countCodes old >> asIO action >>= \a -> barrier >> fmap ((,) a) newToken))

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST (ST run) = asST (barrier >> newToken >>= evaluated . run >>= \(a, token) -> a <$ evaluated token)

stToIO :: ST RealWorld a -> IO a
stToIO action = Strict.stToIO (lazyToStrictST action)
