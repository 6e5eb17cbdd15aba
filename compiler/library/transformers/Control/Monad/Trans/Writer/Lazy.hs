{-# LANGUAGE CPP #-}
-- The writer monad, in which a step runs only when its result is needed.
#define LAZILY ~
module Control.Monad.Trans.Writer.Lazy
#include "Purec/Transformer/Writer.inc"
