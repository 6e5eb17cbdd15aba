-- Loaded once Control.DeepSeq and Data.Typeable are.
module Purec.Bridge.DeepTypes () where

import Data.Typeable
import Purec.NFData

instance NFData TypeRep where rnf = rnfTypeRep
instance NFData TyCon where rnf = rnfTyCon
