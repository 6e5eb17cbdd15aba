-- Where C keeps its last error.
module Purec.Errno (errnoPlace, throwAbout) where

import Foreign.C.Types (CInt (..))
import Foreign.Storable
import Purec.Base
import Purec.Pointer

foreign import ccall "__errno_location" errnoPlace :: IO (Ptr CInt)

throwAbout :: String -> Maybe FilePath -> IO a
throwAbout location file = errnoPlace >>= peek >>= \errno -> ioErrorOfErrno location (fromIntegral errno) Nothing file >>= ioError
