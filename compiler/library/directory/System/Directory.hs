-- Files and directories, by their names.
module System.Directory
  ( createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive, removePathForcibly
  , renameDirectory, listDirectory, getDirectoryContents, getCurrentDirectory, setCurrentDirectory, withCurrentDirectory
  , getHomeDirectory, XdgDirectory (..), getXdgDirectory, XdgDirectoryList (..), getXdgDirectoryList
  , getAppUserDataDirectory, getUserDocumentsDirectory, getTemporaryDirectory
  , removeFile, renameFile, renamePath, copyFile, copyFileWithMetadata, getFileSize
  , canonicalizePath, makeAbsolute, makeRelativeToCurrentDirectory, doesPathExist, doesFileExist, doesDirectoryExist
  , findExecutable, findExecutables, findExecutablesInDirectories, findFile, findFiles, findFileWith, findFilesWith
  , exeExtension, createFileLink, createDirectoryLink, removeDirectoryLink, pathIsSymbolicLink, isSymbolicLink
  , getSymbolicLinkTarget, Permissions, emptyPermissions, readable, writable, executable, searchable
  , setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable
  , getPermissions, setPermissions, copyPermissions, getAccessTime, getModificationTime, setAccessTime, setModificationTime
  ) where

import Control.Monad
import Data.Bits
import Data.Fixed (Fixed (..))
import Data.Maybe (listToMaybe)
import Data.Time.Clock
import Data.Time.Clock.POSIX
import Purec.Base
import Purec.FileStatus
import Purec.Handle (hGetSomeBytes, hPutBytes)
import System.Environment (getEnv, lookupEnv)
import System.FilePath
import System.IO
import System.IO.Error

-- What there is

doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink, isSymbolicLink :: FilePath -> IO Bool
doesPathExist = existsAs (const True)
doesFileExist = existsAs (not . isDirectory)
doesDirectoryExist = existsAs isDirectory
pathIsSymbolicLink path = within "pathIsSymbolicLink" (fmap isLink (linkStatusOf path))
isSymbolicLink = pathIsSymbolicLink

existsAs :: (Status -> Bool) -> FilePath -> IO Bool
existsAs test path = if null path then return False else fmap test (statusOf path) `orElse` False

getFileSize :: FilePath -> IO Integer
getFileSize path = within "getFileSize" (fmap (toInteger . size) (statusOf path))

getDirectoryContents, listDirectory :: FilePath -> IO [FilePath]
getDirectoryContents path = askAbout "getDirectoryContents:openDirStream" 3 0 path >> repliedTexts 0
listDirectory path = fmap (reverse . filter (`notElem` [".", ".."])) (getDirectoryContents path)

getSymbolicLinkTarget :: FilePath -> IO FilePath
getSymbolicLinkTarget path = askAbout "readSymbolicLink" 6 0 path >> repliedText

-- Making and removing

createDirectory, removeDirectory, removeFile, removeDirectoryLink :: FilePath -> IO ()
createDirectory path = changeFiles "createDirectory" 4 0 [path]
removeDirectory path = changeFiles "removeDirectory" 5 0 [path]
removeFile path = changeFiles "removeLink" 6 0 [path]
removeDirectoryLink = within "removeDirectoryLink" . removeFile

createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents path = create (if withParents then lineage else take 1 lineage)
  where
    lineage = reverse (scanl1 (</>) (splitDirectories (if null path then path else normalise path)))
    create [] = return ()
    create (directory : parents) = catchIOError (ensure directory) $ \problem ->
      if isDoesNotExistError problem && not (null parents) then create parents >> ensure directory else ioError problem
    ensure directory = catchIOError (createDirectory directory) $ \problem ->
      doesDirectoryExist directory >>= \exists -> unless exists (ioError problem)

-- Neither follows a link.
removeDirectoryRecursive, removePathForcibly :: FilePath -> IO ()
removeDirectoryRecursive path = within "removeDirectoryRecursive" $ linkStatusOf path >>= \status ->
  if isDirectory status then removeTree path
  else inappropriate path (if isLink status then "is a directory symbolic link" else "not a directory")
  where
    removeTree directory = do
      listDirectory directory >>= mapM_ (removeEntry . (directory </>))
      removeDirectory directory
    removeEntry entry = linkStatusOf entry >>= \status -> if isDirectory status then removeTree entry else removeFile entry
removePathForcibly = within "removePathForcibly" . remove
  where
    remove path = unless (null path) $ ifPresent $ linkStatusOf path >>= \status ->
      if not (isDirectory status) then removeFile path else do
        setMode path (mode status .|. 0o700) `orElse` ()
        outcomes <- listDirectory path >>= mapM (tryIOError . remove . (path </>))
        mapM_ (either ioError return) outcomes
        removeDirectory path
    ifPresent action = catchIOError action (\problem -> unless (isDoesNotExistError problem) (ioError problem))

inappropriate :: FilePath -> String -> IO a
inappropriate path reason = ioError (IOError Nothing InappropriateType "" reason Nothing (Just path))

createFileLink, createDirectoryLink :: FilePath -> FilePath -> IO ()
createFileLink target path = modifyIOError (`ioeSetFileName` path) (changeFiles "createSymbolicLink" 8 0 [target, path])
createDirectoryLink = createFileLink

renamePath, renameFile, renameDirectory :: FilePath -> FilePath -> IO ()
renamePath from to = changeFiles "renamePath:rename" 7 0 [from, to]
renameFile from to = within "renameFile" (mapM_ refuseDirectory [from, to] >> renamePath from to)
  where
    refuseDirectory path = fmap isDirectory (linkStatusOf path) `orElse` False >>= \found ->
      when found (inappropriate path "is a directory")
renameDirectory from to = within "renameDirectory" $ statusOf from >>= \status ->
  if isDirectory status then renamePath from to else inappropriate from "not a directory"

copyBytes :: FilePath -> Handle -> IO ()
copyBytes from sink = withBinaryFile from ReadMode $ \source ->
  let copy = hGetSomeBytes source 65536 >>= \bytes -> when (bytesLength bytes > 0) (hPutBytes sink bytes >> copy) in copy

-- The copy is made beside its destination, and takes its place only when it is whole.
copyFile, copyFileWithMetadata :: FilePath -> FilePath -> IO ()
copyFile from to = within "copyFile" (replaceWithCopy from to (\copy -> copyPermissions from copy `orElse` ()))
copyFileWithMetadata from to = within "copyFileWithMetadata" $ statusOf from >>= \status -> replaceWithCopy from to $ \copy ->
  setMode copy (mode status) >> setTime 0 copy (accessed status) >> setTime 1 copy (modified status)

replaceWithCopy :: FilePath -> FilePath -> (FilePath -> IO ()) -> IO ()
replaceWithCopy from to finish = withResource (openBinaryTempFile (takeDirectory to) ".copyFile.tmp") discard $ \(copy, sink) ->
  copyBytes from sink >> hClose sink >> finish copy >> renameFile copy to
  where discard (copy, sink) = hClose sink `orElse` () >> removeFile copy `orElse` ()

-- The current directory

getCurrentDirectory :: IO FilePath
getCurrentDirectory = askAbout "getCurrentDirectory:getWorkingDirectory" 8 0 "." >> repliedText

setCurrentDirectory :: FilePath -> IO ()
setCurrentDirectory path = void (grantedFor "changeWorkingDirectory" path (useFilesToRead 5 0 0 0))

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action = withResource getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

makeAbsolute, makeRelativeToCurrentDirectory, canonicalizePath :: FilePath -> IO FilePath
makeAbsolute path = fmap (endLike . normalise) (fromCurrent path)
  where endLike = if hasTrailingPathSeparator path then addTrailingPathSeparator else dropTrailingPathSeparator
makeRelativeToCurrentDirectory path = fmap (`makeRelative` path) getCurrentDirectory
-- As much of the path as exists is resolved. A link that leads nowhere is followed too, a bounded number of times.
canonicalizePath path = fmap (dropTrailingPathSeparator . normalise) (fromCurrent path >>= resolve (64 :: Int))
  where
    resolve links whole = search links (reverse (splitDirectories whole)) []
    search _ [] missing = return (joinPath missing)
    search links names@(name : parents) missing =
      fmap Just (askAbout "canonicalizePath" 7 0 (joinPath (reverse names)) >> repliedText) `orElse` Nothing
        >>= maybe (search links parents (name : missing)) (\found -> extend links found missing)
    extend links found (name : missing) | links > 0 =
      fmap Just (getSymbolicLinkTarget (found </> name)) `orElse` Nothing
        >>= maybe (extend 0 found (name : missing)) (\target -> resolve (links - 1) (joinPath (found : target : missing)))
    extend _ found missing = return (joinPath (found : missing))

fromCurrent :: FilePath -> IO FilePath
fromCurrent path = if isAbsolute path then return path else fmap (</> path) getCurrentDirectory

-- Directories that the environment names

getHomeDirectory, getUserDocumentsDirectory, getTemporaryDirectory :: IO FilePath
getHomeDirectory = within "getHomeDirectory" (getEnv "HOME")
getUserDocumentsDirectory = getHomeDirectory
getTemporaryDirectory = fmap (maybe "/tmp" id) (lookupEnv "TMPDIR")

getAppUserDataDirectory :: FilePath -> IO FilePath
getAppUserDataDirectory name = fmap (++ "/." ++ name) getHomeDirectory

data XdgDirectory = XdgData | XdgConfig | XdgCache | XdgState deriving (Eq, Ord, Show, Read, Enum, Bounded)

data XdgDirectoryList = XdgDataDirs | XdgConfigDirs deriving (Eq, Ord, Show, Read, Enum, Bounded)

getXdgDirectory :: XdgDirectory -> FilePath -> IO FilePath
getXdgDirectory which name = fmap (normalise . (</> name)) $ lookupEnv variable >>= \setting -> case setting of
  Just directory | isAbsolute directory -> return directory
  _ -> fmap (</> usual) getHomeDirectory
  where
    (variable, usual) = case which of
      XdgData -> ("XDG_DATA_HOME", ".local/share")
      XdgConfig -> ("XDG_CONFIG_HOME", ".config")
      XdgCache -> ("XDG_CACHE_HOME", ".cache")
      XdgState -> ("XDG_STATE_HOME", ".local/state")

getXdgDirectoryList :: XdgDirectoryList -> IO [FilePath]
getXdgDirectoryList XdgDataDirs = fmap (maybe ["/usr/local/share/", "/usr/share/"] splitSearchPath) (lookupEnv "XDG_DATA_DIRS")
getXdgDirectoryList XdgConfigDirs = fmap (maybe ["/etc/xdg"] splitSearchPath) (lookupEnv "XDG_CONFIG_DIRS")

-- Searching

exeExtension :: String
exeExtension = ""

-- A test of each place where a file may be, which gives the path if it is there.
searches :: (FilePath -> IO Bool) -> [FilePath] -> String -> [IO (Maybe FilePath)]
searches test directories name = map search (if isAbsolute name then [name] else map (</> name) directories)
  where search path = doesFileExist path >>= \exists -> fmap (\found -> path <$ guard found) (if exists then test path else return False)

findFileWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO (Maybe FilePath)
findFileWith test directories name = foldr (\search later -> search >>= maybe later (return . Just)) (return Nothing) (searches test directories name)

findFilesWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO [FilePath]
findFilesWith test directories name = fmap (concatMap toList) (sequence (searches test directories name))

findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile = findFileWith (\_ -> return True)

findFiles, findExecutablesInDirectories :: [FilePath] -> String -> IO [FilePath]
findFiles = findFilesWith (\_ -> return True)
findExecutablesInDirectories = findFilesWith (fmap executable . getPermissions)

findExecutables :: String -> IO [FilePath]
findExecutables name = getSearchPath >>= \directories -> findExecutablesInDirectories directories name

findExecutable :: String -> IO (Maybe FilePath)
findExecutable = fmap listToMaybe . findExecutables

-- Permissions and times

data Permissions = Permissions {readable, writable, executable, searchable :: Bool} deriving (Eq, Ord, Show, Read)

emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable :: Bool -> Permissions -> Permissions
setOwnerReadable wanted permissions = permissions {readable = wanted}
setOwnerWritable wanted permissions = permissions {writable = wanted}
setOwnerExecutable wanted permissions = permissions {executable = wanted}
setOwnerSearchable wanted permissions = permissions {searchable = wanted}

getPermissions :: FilePath -> IO Permissions
getPermissions path = within "getPermissions" $ do
  directory <- fmap isDirectory (statusOf path)
  [mayRead, mayWrite, mayRun] <- forM [4, 2, 1] $ \access -> (True <$ askAbout "fileAccess" 4 access path) `orElse` False
  return (Permissions mayRead mayWrite (mayRun && not directory) (mayRun && directory))

setMode :: FilePath -> Int -> IO ()
setMode path bits = changeFiles "setFileMode" 9 (bits .&. 0o7777) [path]

setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions mayRead mayWrite mayRun maySearch) = within "setPermissions" $ statusOf path >>= \status ->
  setMode path (mode status .&. complement 0o700 .|. sum [bit | (bit, True) <- [(0o400, mayRead), (0o200, mayWrite), (0o100, mayRun || maySearch)]])

copyPermissions :: FilePath -> FilePath -> IO ()
copyPermissions from to = within "copyPermissions" (statusOf from >>= setMode to . mode)

timeAt :: Integer -> UTCTime
timeAt nanoseconds = posixSecondsToUTCTime (secondsToNominalDiffTime (MkFixed (1000 * nanoseconds)))

nanosecondsAt :: UTCTime -> Integer
nanosecondsAt time = case nominalDiffTimeToSeconds (utcTimeToPOSIXSeconds time) of MkFixed picoseconds -> picoseconds `div` 1000

getAccessTime, getModificationTime :: FilePath -> IO UTCTime
getAccessTime path = within "getAccessTime" (fmap (timeAt . accessed) (statusOf path))
getModificationTime path = within "getModificationTime" (fmap (timeAt . modified) (statusOf path))

-- `which` is 0 for the time of access, and 1 for that of modification.
setTime :: Int -> FilePath -> Integer -> IO ()
setTime which path time = void (grantedFor "setFileTimes" path (useFilesToWrite 10 which (fromInteger seconds) (fromInteger nanoseconds)))
  where (seconds, nanoseconds) = time `divMod` 1000000000

setAccessTime, setModificationTime :: FilePath -> UTCTime -> IO ()
setAccessTime path = within "setAccessTime" . setTime 0 path . nanosecondsAt
setModificationTime path = within "setModificationTime" . setTime 1 path . nanosecondsAt
