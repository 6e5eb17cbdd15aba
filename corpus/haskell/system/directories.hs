-- Files and directories by their names, in the current directory.
import Control.Monad
import Data.List
import Data.Time
import System.Directory
import System.FilePath
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= putStrLn . either (\problem -> show (ioeGetErrorType problem, ioeGetFileName problem)) show

tree :: FilePath -> IO [FilePath]
tree path = do
  descends <- liftM2 (>) (doesDirectoryExist path) (pathIsSymbolicLink path)
  names <- if descends then fmap sort (listDirectory path) else return []
  fmap ((path :) . concat) (mapM (tree . (path </>)) names)

main :: IO ()
main = do
  here <- getCurrentDirectory
  mapM_ attempt [createDirectory "top", createDirectory "top", createDirectoryIfMissing False "top/a/b", createDirectoryIfMissing True "top/a/./b/"]
  writeFile "top/a/file" "contents" >> createDirectory "kept" >> writeFile "kept/precious" ""
  createDirectoryLink "../kept" "top/link" >> createFileLink "nowhere/else" "top/dangling"
  attempt (createDirectoryIfMissing True "top/a/file")
  forM_ ["top", "top/a/file", "top/link", "top/dangling", "absent", ""] $ \path ->
    mapM ($ path) [doesPathExist, doesFileExist, doesDirectoryExist] >>= print
  forM_ ["top/link/precious", "top/dangling/x", "top/a/../absent/./y/", "top/a/b/.."] $ \path ->
    mapM (fmap (makeRelative here) . ($ path)) [canonicalizePath, makeAbsolute] >>= print
  attempt (getSymbolicLinkTarget "top/link") >> attempt (getFileSize "top/a/file") >> attempt (getFileSize "absent")
  attempt (sort <$> getDirectoryContents "top/a") >> attempt (listDirectory "top/a/file")
  getPermissions "top/a/file" >>= setPermissions "top/a/file" . setOwnerExecutable True
  setModificationTime "top/a/file" (UTCTime (fromGregorian 2001 2 3) 14706.5)
  mapM_ attempt [copyFile "top/a/file" "top/copy", copyFileWithMetadata "top/copy" "top/a/b/x", copyFile "absent" "top/copy"]
  copyFileWithMetadata "top/a/file" "top/twin"
  attempt (readFile "top/copy") >> attempt (getModificationTime "top/twin") >> mapM_ (attempt . getPermissions) ["top/copy", "top"]
  attempt (findExecutablesInDirectories ["kept", "top", "top/a"] "file") >> attempt (findFile ["top", "kept"] "precious")
  mapM_ attempt [renameFile "top/a" "top/z", renameFile "top/copy" "top/a", renameDirectory "top/copy" "top/z", renameFile "top/copy" "top/moved"]
  mapM_ attempt [removeDirectory "top", removeFile "absent", removeDirectoryRecursive "top/link", removePathForcibly "absent"]
  withCurrentDirectory "top" (tree ".") >>= print
  attempt (setCurrentDirectory "absent")
  removePathForcibly "top/a" >> removeDirectoryRecursive "top"
  attempt (doesPathExist "top") >> attempt (tree "kept")
