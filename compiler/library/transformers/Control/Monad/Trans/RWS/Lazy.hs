{-# LANGUAGE CPP #-}
-- The monad that reads, writes and has a state, in which a step runs only when its result is needed.
#define LAZILY ~
module Control.Monad.Trans.RWS.Lazy
#include "Purec/Transformer/RWS.inc"
