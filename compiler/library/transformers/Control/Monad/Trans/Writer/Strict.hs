{-# LANGUAGE CPP #-}
-- The writer monad, in which each step runs before the next.
#define LAZILY
module Control.Monad.Trans.Writer.Strict
#include "Purec/Transformer/Writer.inc"
