-- The same as Foreign.
module Foreign.Safe (module Exported) where

import Foreign as Exported
