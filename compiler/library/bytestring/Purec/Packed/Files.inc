-- The standard streams and files, for a module that has `hGetContents` and `hPutStr`.

getContents :: IO PACKED
getContents = hGetContents IO.stdin

putStr :: PACKED -> IO ()
putStr part = hPutStr IO.stdout part

interact :: (PACKED -> PACKED) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO PACKED
readFile path = IO.OPEN path IO.ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> PACKED -> IO ()
writeFile path part = IO.WITH path IO.WriteMode (\handle -> hPutStr handle part)
appendFile path part = IO.WITH path IO.AppendMode (\handle -> hPutStr handle part)

putStrLn :: PACKED -> IO ()
putStrLn part = hPutStrLn IO.stdout part
