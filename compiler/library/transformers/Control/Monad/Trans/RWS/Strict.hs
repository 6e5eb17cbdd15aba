{-# LANGUAGE CPP #-}
-- The monad that reads, writes and has a state, in which each step runs before the next.
#define LAZILY
module Control.Monad.Trans.RWS.Strict
#include "Purec/Transformer/RWS.inc"
