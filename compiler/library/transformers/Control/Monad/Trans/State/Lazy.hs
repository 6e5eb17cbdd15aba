{-# LANGUAGE CPP #-}
-- The state monad, in which a step runs only when its result is needed.
#define LAZILY ~
module Control.Monad.Trans.State.Lazy
#include "Purec/Transformer/State.inc"
