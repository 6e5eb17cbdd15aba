-- Every function of System.FilePath on every short path. A line has a digest of all of one function's results.
import Control.Monad
import Data.List
import System.FilePath

paths :: Int -> [FilePath]
paths most = concatMap (`replicateM` "a./") [0 .. most]

digest :: Show a => String -> [a] -> IO ()
digest name results = putStrLn (name ++ " " ++ show (foldl' (\total c -> (31 * total + fromEnum c) `mod` 1000000007) 0 (show results)))

one :: Show a => String -> (FilePath -> a) -> IO ()
one name function = digest name (map function (paths 4))

two :: Show a => String -> (FilePath -> FilePath -> a) -> IO ()
two name function = digest name (liftM2 function (paths 3) ("a/a." : "/a/a" : "a/./a" : paths 2))

main :: IO ()
main = do
  mapM_ (uncurry one) [("splitExtension", splitExtension), ("splitExtensions", splitExtensions), ("splitFileName", splitFileName), ("splitDrive", splitDrive)]
  mapM_ (uncurry one)
    [ ("takeBaseName", takeBaseName), ("takeDirectory", takeDirectory), ("normalise", normalise), ("makeValid", makeValid)
    , ("addTrailing", addTrailingPathSeparator), ("dropTrailing", dropTrailingPathSeparator)
    ]
  mapM_ (uncurry one) [("hasExtension", hasExtension), ("isDrive", isDrive), ("hasDrive", hasDrive), ("isRelative", isRelative), ("isValid", isValid)]
  mapM_ (uncurry one) [("splitPath", splitPath), ("splitDirectories", splitDirectories)]
  mapM_ (uncurry two)
    [ ("<.>", (<.>)), ("-<.>", (-<.>)), ("replaceExtensions", replaceExtensions), ("replaceFileName", replaceFileName)
    , ("replaceBaseName", replaceBaseName), ("replaceDirectory", replaceDirectory), ("</>", (</>)), ("joinDrive", joinDrive)
    , ("makeRelative", makeRelative), ("joinPath", \a b -> joinPath [a, b, a])
    ]
  mapM_ (uncurry two) [("isExtensionOf", isExtensionOf), ("equalFilePath", equalFilePath)]
  two "stripExtension" (flip stripExtension)
  print (map splitSearchPath ["", "a::b", ":"])
