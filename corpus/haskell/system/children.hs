-- Other programs: their arguments, streams, statuses and signals.
import System.Exit
import System.IO
import System.IO.Error
import System.Process

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= putStrLn . either (show . ioeGetErrorType) show >> hFlush stdout

main :: IO ()
main = do
  attempt (readProcess "printf" ["[%s]", "a b", "$HOME; *", "", "'é\""] "")
  attempt (readProcessWithExitCode "sh" ["-c", "tr a-z A-Z; echo oops >&2; exit 3"] "input")
  -- More than the pipes hold, in every direction at once.
  (status, printed, remarks) <- readProcessWithExitCode "sh" ["-c", "seq 20000 >&2; cat"] (replicate 150000 'x')
  attempt (return (status, length printed, length remarks))
  attempt (readProcess "true" [] (replicate 150000 'x'))
  -- Under emulation the C library cannot say why.
  tryIOError (readProcess "./absent" [] "") >>= putStrLn . either (const "not run") show
  tryIOError (callProcess "sh" ["-c", "exit 2"]) >>= print
  attempt (readCreateProcess (shell "echo $ONLY $PWD") {env = Just [("ONLY", "this")], cwd = Just "/"} "")
  attempt (system "echo inherited; kill -9 $$") >> attempt (rawSystem "false" [])
  (Just input, Just output, _, child) <- createProcess (proc "cat" []) {std_in = CreatePipe, std_out = CreatePipe}
  hPutStrLn input "there and back" >> hFlush input >> attempt (hGetLine output)
  attempt (getProcessExitCode child) >> terminateProcess child >> attempt (waitForProcess child) >> attempt (getPid child)
  (reading, writing) <- createPipe
  file <- openFile "sorted" WriteMode
  (_, _, _, sorter) <- createProcess (proc "sort" []) {std_in = UseHandle reading, std_out = UseHandle file, close_fds = True}
  hPutStr writing "b\na\n" >> hClose writing
  ExitSuccess <- waitForProcess sorter
  attempt (hIsClosed file) >> attempt (readFile "sorted")
  putStrLn (showCommandForUser "ls" ["-l", "it's", ""])
