-- A program's one thread.
module Purec.Thread (ThreadId (..)) where

data ThreadId = MainThread deriving (Eq, Ord)

instance Show ThreadId where
  showsPrec precedence _ = showParen (precedence > 10) (showString "ThreadId 1")
