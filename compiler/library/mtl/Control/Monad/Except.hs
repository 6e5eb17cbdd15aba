-- The error monad under the name that `mtl` gives it, without the class.
module Control.Monad.Except (module Exported, throwError, catchError, liftEither) where

import Control.Monad as Exported
import Control.Monad.IO.Class as Exported
import Control.Monad.Trans.Class as Exported
import Control.Monad.Trans.Except as Exported hiding (catchE, except, throwE)
import Data.Function as Exported (fix)
import qualified Control.Monad.Trans.Except as Except

throwError :: Monad m => e -> ExceptT e m a
throwError e = Except.throwE e

catchError :: Monad m => ExceptT e m a -> (e -> ExceptT e m a) -> ExceptT e m a
catchError action handler = Except.catchE action handler

liftEither :: Monad m => Either e a -> ExceptT e m a
liftEither outcome = Except.except outcome
