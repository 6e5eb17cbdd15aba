-- What every transformer's module imports.
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Purec.Base (Alternative (..), Applicative (..), MonadPlus (..))
import Purec.Fix
