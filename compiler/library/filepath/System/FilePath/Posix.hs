-- Paths as text. Only `getSearchPath` asks the system anything.
module System.FilePath.Posix
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator, splitSearchPath, getSearchPath
  , splitExtension, takeExtension, replaceExtension, (-<.>), dropExtension, addExtension, hasExtension, (<.>)
  , splitExtensions, dropExtensions, takeExtensions, replaceExtensions, isExtensionOf, stripExtension
  , splitFileName, takeFileName, replaceFileName, dropFileName, takeBaseName, replaceBaseName
  , takeDirectory, replaceDirectory, combine, (</>), splitPath, joinPath, splitDirectories
  , splitDrive, joinDrive, takeDrive, hasDrive, dropDrive, isDrive
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.List (dropWhileEnd, intercalate, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = (if null first then "." else first) : if null rest then [] else splitSearchPath (tail rest)
  where (first, rest) = break (== ':') text

getSearchPath :: IO [FilePath]
getSearchPath = fmap splitSearchPath (getEnv "PATH")

-- Up to and including the last of some character, and the rest.
splitAfterLast :: Char -> String -> (String, String)
splitAfterLast c text = let (after, before) = break (== c) (reverse text) in (reverse before, reverse after)

-- Extensions

splitExtension, splitExtensions :: FilePath -> (FilePath, String)
splitExtension path = case splitAfterLast '.' path of
  (stem@(_ : _), extension) | '/' `notElem` extension -> (init stem, '.' : extension)
  _ -> (path, "")
splitExtensions path = (directory ++ stem, extensions)
  where
    (directory, name) = splitAfterLast '/' path
    (stem, extensions) = break (== '.') name

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

dotted :: String -> String
dotted extension = if take 1 extension `elem` ["", "."] then extension else '.' : extension

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = path ++ dotted extension
(<.>) = addExtension
replaceExtension path extension = dropExtension path <.> extension
(-<.>) = replaceExtension
replaceExtensions path extension = dropExtensions path <.> extension

hasExtension :: FilePath -> Bool
hasExtension = elem '.' . takeFileName

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (if null extension then "." else dotted extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = fmap reverse (stripPrefix (reverse (dotted extension)) (reverse path))

-- The root, which is all that this system has for a drive

splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span (== '/')

joinDrive :: FilePath -> FilePath -> FilePath
joinDrive front back
  | null front || null back || hasTrailingPathSeparator front = front ++ back
  | otherwise = front ++ '/' : back

takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

hasDrive, isDrive, isAbsolute, isRelative :: FilePath -> Bool
hasDrive = isAbsolute
isDrive path = not (null path) && all (== '/') path
isAbsolute path = take 1 path == "/"
isRelative = not . isAbsolute

-- Names and directories

splitFileName :: FilePath -> (FilePath, String)
splitFileName path = let (directory, name) = splitAfterLast '/' path in (if null directory then "./" else directory, name)

takeFileName, dropFileName, takeBaseName, takeDirectory :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>) :: FilePath -> FilePath -> FilePath
replaceFileName path name = fst (splitAfterLast '/' path) </> name
replaceBaseName path stem = fst (splitAfterLast '/' path) `joinDrive` (stem <.> takeExtension path)
replaceDirectory path directory = directory `joinDrive` takeFileName path
combine front back = if isAbsolute back then back else front `joinDrive` back
(</>) = combine

hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator path = not (null path) && last path == '/'

addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd (== '/') path

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath [] = []
splitPath path = (name ++ separators) : splitPath rest
  where
    (name, after) = break (== '/') path
    (separators, rest) = span (== '/') after
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

-- Whole paths

normalise :: FilePath -> FilePath
normalise path = if namesDirectory then addTrailingPathSeparator plain else plain
  where
    (root, rest) = splitDrive path
    plain = case take 1 root ++ intercalate "/" (filter (/= ".") (splitDirectories rest)) of
      "" -> "."
      joined -> joined
    namesDirectory = hasTrailingPathSeparator rest || "/." `isSuffixOf` rest

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath a b = dropTrailingPathSeparator (normalise a) == dropTrailingPathSeparator (normalise b)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative base path
  | equalFilePath base path = "."
  | takeDrive base /= takeDrive path = path
  | otherwise = below (dropDrive base) path
  where
    below "" rest = dropDrive rest
    below parent rest
      | equalFilePath (firstName parent) (firstName rest) = below (afterName parent) (afterName rest)
      | otherwise = path
    firstName = takeWhile (/= '/') . dropDrive
    afterName = dropDrive . dropWhile (/= '/') . dropDrive

isValid :: FilePath -> Bool
isValid path = not (null path) && '\0' `notElem` path

makeValid :: FilePath -> FilePath
makeValid path = if null path then "_" else map (\c -> if c == '\0' then '_' else c) path
