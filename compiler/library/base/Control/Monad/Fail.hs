-- The class behind a pattern that may fail in `do`.
module Control.Monad.Fail (MonadFail (..)) where
