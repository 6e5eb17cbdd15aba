-- Loaded once Control.DeepSeq and Data.Proxy are.
module Purec.Bridge.DeepProxy () where

import Data.Proxy
import Purec.NFData

instance NFData (Proxy a) where rnf Proxy = ()
instance NFData1 Proxy where liftRnf _ Proxy = ()
