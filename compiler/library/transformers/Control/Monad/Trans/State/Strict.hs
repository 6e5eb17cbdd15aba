{-# LANGUAGE CPP #-}
-- The state monad, in which each step runs before the next.
#define LAZILY
module Control.Monad.Trans.State.Strict
#include "Purec/Transformer/State.inc"
