{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -Wall #-}
-- CPP, and pragmas that change nothing.
module Main (main) where

#define LIMIT 5
#define VERBOSE

data Counter = Counter {-# UNPACK #-} !Int

{-# INLINE tick #-}
tick :: Counter -> Counter
tick (Counter n) = Counter (n + LIMIT)

main :: IO ()
main = do
#ifdef VERBOSE
  putStrLn "verbose"
#else
  this is not Haskell
#endif
#ifndef QUIET
  case tick (tick (Counter 0)) of Counter n -> print n
#endif
#if LIMIT > 9
  putStrLn "large"
#elif defined(VERBOSE)
  putStrLn "small"
#endif
