-- The system and the compiler.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version
import Purec.Base

os, arch, compilerName :: String
os = "linux"
-- One certificate serves both targets, so only the runtime knows.
arch = performInRegion (resumable (useRuntime 8 0 0 0 ()) >> repliedText)
compilerName = "purec"

-- Those of the GHC that purec follows, since that is what programs compare them with.
compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
